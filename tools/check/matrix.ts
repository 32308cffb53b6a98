// A TM1652's LEDs form a matrix: a GR pin for each digit, and an SG pin for each segment.
import { allOf, oneOf } from "./findings"
import { POINT, range } from "./leds"
import { complete } from "./options"
import { wasLit, type Sightings, type Trace } from "./sightings"

/** What keeps a pin's LEDs on. */
const SHORTED_TO = { GR: "ground", SG: "the supply" }

/** The digits or the segments of the module. */
interface Side {
    prefix: "GR" | "SG"
    names: string[]
    /** The LEDs of each. */
    members: Trace[][]
    /** The pin that the program has for each, and the steps in which an LED showed that it is on one. */
    present: number[]
    stepsOf(trace: Trace): number[]
    /** Pins that the check cannot light. */
    untried: number[]
}

/** The pin of each digit or segment, and what is wrong with those pins. */
export function pinsOf({
    prefix,
    names,
    members,
    present,
    stepsOf,
    untried,
}: Side): {
    pins: (number | undefined)[]
    faults: string[]
} {
    const steps = members.map(traces =>
        [...new Set(traces.flatMap(stepsOf))].sort(),
    )
    const alike = (at: number): number[] =>
        range(steps.length).filter(
            other => `${steps[other]}` === `${steps[at]}`,
        )
    const found = steps.map((own, at) =>
        own.length === 1 && alike(at).length === 1
            ? present[own[0]]
            : undefined,
    )
    const pins = complete(found, present)
    const isScrambled = found.some(
        (pin, at) => pin !== undefined && pin !== present[at],
    )

    function faultOf(at: number): string | undefined {
        const pin = pins[at] ? prefix + pins[at] : `its ${prefix} pin`
        const group = alike(at)
        if (members[at].every(({ isStuck }) => isStuck))
            return `${names[at]} is always lit: ${pin} is shorted to ${SHORTED_TO[prefix]}.`
        if (!steps[at].length && !members[at].some(wasLit)) {
            const elsewhere =
                untried.length && (isScrambled || prefix === "GR")
                    ? ` If it is sound, try ${oneOf(untried)} in its place.`
                    : ""
            return `${names[at]} never lit: the wire to ${pin} is open.${elsewhere}`
        }
        if (found[at] || !steps[at].length || group[0] !== at) return undefined
        if (group.length === 1 && steps[at].length === steps.length)
            return `${names[at]} lights with all the others: ${pin} is shorted to ${SHORTED_TO[prefix]}.`
        const joined = allOf(steps[at].map(step => prefix + present[step]))
        return `${allOf(group.map(other => names[other]))} cannot be lit alone: look for a bridge at ${joined}.`
    }
    return {
        pins,
        faults: range(steps.length).flatMap(at => faultOf(at) ?? []),
    }
}

/**
 * Faults of one LED, in a digit and a segment that otherwise work. The segment `onPointPin` was
 * tried only in the digits that the program gives a point.
 */
export function lonelyFaults(
    { digits, hasPoint }: Sightings,
    onPointPin: number,
): string[] {
    const bars = digits.map(traces => traces.slice(0, POINT))
    const faulty = bars.flatMap((traces, digit) =>
        traces.filter((trace, segment) => {
            const pins = [traces, bars.map(others => others[segment])]
            const wasTried = segment !== onPointPin || hasPoint[digit]
            const isWrong = trace.isStuck || (wasTried && !wasLit(trace))
            return (
                isWrong &&
                pins.every(pin => pin.some(other => other.digits.length))
            )
        }),
    )
    if (!faulty.length) return []
    return [
        `The lines of ${allOf(faulty.map(({ led }) => led))} work for other LEDs: look at the LED itself, and at its solder joints.`,
    ]
}
