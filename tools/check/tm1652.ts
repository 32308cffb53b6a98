// A TM1652's LEDs form a matrix: a GR pin for each digit, and an SG pin for each segment.
import type { Dialogue } from "./dialogue"
import { allOf, listText, oneOf, type Findings } from "./findings"
import { POINT, range, SEGMENTS } from "./leds"
import { askList, colonOptions, complete } from "./options"
import { wasLit, type Frozen, type Sightings, type Trace } from "./sightings"

const PINS = [1, 2, 3, 4, 5, 6, 7, 8]
const GRIDS = [1, 2, 3, 4, 5, 6]
/** It takes the pin of SG8. */
const SIXTH_GRID = 6

const NO_FRAME =
    "No frame reaches the chip. Look at the wire to SDA, at the link's `inverted` option, and at the level: on 5 V the chip needs 3.5 V."
export const TM1652_FROZEN: Record<Frozen["frozen"], string> = {
    dark: `${NO_FRAME} Or the chip has no power, or no ground in common with the board.`,
    lit: NO_FRAME,
    mixed: NO_FRAME,
}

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
function pinsOf({ prefix, names, members, present, stepsOf, untried }: Side): {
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
            return `${names[at]} is always lit: ${pin} is shorted to ${prefix === "SG" ? "the supply" : "ground"}.`
        if (!steps[at].length && !members[at].some(wasLit)) {
            const elsewhere =
                untried.length && (isScrambled || prefix === "GR")
                    ? ` If it is sound, try ${oneOf(untried)} in its place.`
                    : ""
            return `${names[at]} never lit: the wire to ${pin} is open.${elsewhere}`
        }
        if (found[at] || !steps[at].length || group[0] !== at) return undefined
        if (group.length === 1 && steps[at].length === steps.length)
            return `${names[at]} lights with all the others: ${pin} is shorted to ${prefix === "SG" ? "the supply" : "ground"}.`
        const joined = allOf(steps[at].map(step => prefix + present[step]))
        return `${allOf(group.map(other => names[other]))} cannot be lit alone: look for a bridge at ${joined}.`
    }
    return {
        pins,
        faults: range(steps.length).flatMap(at => faultOf(at) ?? []),
    }
}

/** Faults of one LED, in a digit and a segment that otherwise work. */
function lonelyFaults(
    { digits, hasPoint }: Sightings,
    onPointLine: number,
): string[] {
    const faults = digits.flatMap((traces, digit) =>
        traces.slice(0, POINT).flatMap((trace, segment) => {
            const column = digits.map(others => others[segment])
            if (trace.isStuck)
                return column.every(({ isStuck }) => isStuck) ||
                    traces.slice(0, POINT).every(({ isStuck }) => isStuck)
                    ? []
                    : [trace]
            const wasTried = segment !== onPointLine || hasPoint[digit]
            return !wasLit(trace) &&
                wasTried &&
                column.some(wasLit) &&
                traces.some(other => other.digits.length)
                ? [trace]
                : []
        }),
    )
    if (!faults.length) return []
    return [
        `The lines of ${allOf(faults.map(({ led }) => led))} work for other LEDs: look at the LED itself, and at its solder joints.`,
    ]
}

async function colonFindings(
    user: Dialogue,
    sightings: Sightings,
    gridsNow: number[],
    grids: (number | undefined)[],
): Promise<Findings> {
    const { colon, hasColon, hasPoint, digits } = sightings
    const withColonOn = async (
        lines: number[],
        ...faults: string[]
    ): Promise<Findings> => ({
        faults,
        options: await colonOptions(user, lines, digits.length),
    })
    if (colon.digits.length === 1 || colon.digits.length === 2)
        return await withColonOn(colon.digits.map(step => gridsNow[step]))
    if (wasLit(colon) || !(hasColon || sightings.hasDarkColon))
        return { faults: [], options: [] }
    const free = GRIDS.filter(
        grid => grid !== SIXTH_GRID && !grids.includes(grid),
    )
    if (hasColon || hasPoint.includes(false))
        return {
            faults: [
                "The colon never lit. Take `colon` and `points` out of the program and check again, so that every point line is tried.",
            ],
            options: [],
        }
    if (!free.length)
        return {
            faults: ["The colon never lit: its wire is open."],
            options: [],
        }
    return await withColonOn(
        [free[0]],
        `The colon is on no digit's grid, so it should be on ${oneOf(free.map(grid => `GR${grid}`))}. If it stays dark there, its wire is open.`,
    )
}

export async function diagnoseTM1652(
    sightings: Sightings,
    user: Dialogue,
): Promise<Findings> {
    const { digits, colon, hasPoint } = sightings
    const width = digits.length
    const gridsNow = await askList(
        user,
        "digitOrder",
        GRIDS.slice(0, width),
        width,
        SIXTH_GRID,
    )
    const usable = gridsNow.includes(SIXTH_GRID) ? PINS.slice(0, -1) : PINS
    const given = await askList(
        user,
        "segmentOrder",
        usable,
        POINT,
        usable.length,
    )
    const pinsNow = [...given, ...usable.filter(pin => !given.includes(pin))]

    const grids = pinsOf({
        prefix: "GR",
        names: range(width).map(digit => `Digit ${digit + 1}`),
        members: digits.map(traces => traces.slice(0, POINT)),
        present: gridsNow,
        stepsOf: trace => trace.digits,
        untried: GRIDS.filter(grid => !gridsNow.includes(grid)),
    })
    const bars = range(POINT).map(segment =>
        digits.map(traces => traces[segment]),
    )
    const dots = [...digits.map(traces => traces[POINT]), colon].filter(wasLit)
    const isPointLineTried = sightings.hasColon || hasPoint.includes(true)
    const segments = pinsOf({
        prefix: "SG",
        names: [...SEGMENTS].map(name =>
            name === "p" ? "The point line" : `Segment ${name}`,
        ),
        members: dots.length ? [...bars, dots] : bars,
        present: isPointLineTried ? pinsNow : pinsNow.slice(0, POINT),
        // The program's colon is on the point line.
        stepsOf: trace =>
            trace.withColon ? [...trace.segments, POINT] : trace.segments,
        untried: isPointLineTried ? [] : pinsNow.slice(POINT),
    })
    const colons = await colonFindings(user, sightings, gridsNow, grids.pins)

    const onPointLine = segments.pins.indexOf(pinsNow[POINT])
    const faults = [
        ...grids.faults,
        ...segments.faults,
        ...lonelyFaults(sightings, onPointLine),
        ...colons.faults,
    ]
    const options: string[] = []
    const differs = (pins: unknown[], now: number[]): boolean =>
        pins.some((pin, at) => pin !== now[at])
    if (differs(grids.pins, gridsNow))
        options.push(`digitOrder: ${listText(grids.pins)}`)
    if (differs(segments.pins, pinsNow))
        options.push(`segmentOrder: ${listText(segments.pins)}`)
    options.push(...colons.options)

    // A digit that never lit may have a point all the same.
    const points = range(width).filter(
        digit =>
            wasLit(digits[digit][POINT]) ||
            (dots.length && hasPoint[digit] && !digits[digit].some(wasLit)),
    )
    if (`${points}` !== `${range(width).filter(digit => hasPoint[digit])}`) {
        options.push(
            `points: ${points.length === width || (points.length ? listText(points.map(digit => digit + 1)) : false)}`,
        )
        if (!dots.length)
            faults.push(
                `No point lit. If the module has points, the wire to SG${usable.find(pin => !segments.pins.includes(pin))} is open, and \`points\` should stay as it is.`,
            )
    }
    return { faults, options }
}
