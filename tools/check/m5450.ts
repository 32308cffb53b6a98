// In the M5450 family, each LED has an output of its own.
import { m5450 } from "../rig/parts/m5450"
import type { OutputsCheck } from "../rig/parts/part"
import { BadAnswer, type Dialogue } from "./dialogue"
import { allOf, listText, type Findings } from "./findings"
import { POINT, range } from "./leds"
import {
    askOption,
    checkNumbers,
    colonOptions,
    complete,
    numbersIn,
} from "./options"
import { stepsText, wasLit, type Sightings, type Trace } from "./sightings"

function inOrder(hasPoint: boolean[]): number[][] {
    let next = 1
    return hasPoint.map(has => range(has ? 8 : 7).map(() => next++))
}

function mapText(map: (number | undefined)[][]): string {
    return `[${map.map(listText).join(", ")}]`
}

function parseMap(
    text: string,
    hasPoint: boolean[],
    outputs: number,
): number[][] {
    const map = (text.match(/\[[^[\]]*\]/g) ?? []).map(numbersIn)
    if (map.length !== hasPoint.length)
        throw new BadAnswer(
            `Give a list in brackets for each of the ${hasPoint.length} digits, on one line.`,
        )
    map.forEach((list, digit) =>
        checkNumbers(list, hasPoint[digit] ? 8 : 7, 8, outputs),
    )
    checkNumbers(map.flat(), 0, outputs, outputs)
    return map
}

function faultsOf(traces: Trace[], outputs: (number | undefined)[]): string[] {
    return traces.flatMap((trace, at) => {
        const output = outputs[at] ? `output ${outputs[at]}` : "its output"
        if (trace.isStuck)
            return `${trace.led} is always lit: ${output} is shorted to ground.`
        if (!wasLit(trace))
            return `${trace.led} never lit: the wire to ${output} is open, or the LED is dead.`
        const group = range(traces.length).filter(
            other => stepsText(traces[other]) === stepsText(trace),
        )
        const isAlone =
            group.length === 1 &&
            trace.segments.length * trace.digits.length +
                Number(trace.withColon) ===
                1
        if (isAlone || group[0] !== at) return []
        const joined = group.flatMap(other => outputs[other] ?? [])
        return `${allOf(group.map(other => traces[other].led))} cannot be lit alone: look for a bridge at ${joined.length > 1 ? `outputs ${allOf(joined)}` : output}.`
    })
}

export async function diagnoseM5450(
    check: OutputsCheck,
    sightings: Sightings,
    user: Dialogue,
): Promise<Findings> {
    const { digits, colon, hasPoint, hasColon } = sightings
    const { outputs, usual = inOrder(hasPoint) } = check
    const mapNow = outputs
        ? await askOption(user, "segments", mapText(usual), text =>
              parseMap(text, hasPoint, outputs),
          )
        : usual
    const isColonAstray = digits.flat().some(trace => trace.withColon)
    const colonNow =
        outputs && isColonAstray
            ? await user.ask("Which colon does the program pass now?", text =>
                  checkNumbers(numbersIn(text), 1, 2, outputs),
              )
            : []
    const driversOf = ({ segments, digits, withColon }: Trace): number[] => [
        ...digits.flatMap(digit =>
            segments.flatMap(segment => mapNow[digit]?.[segment] ?? []),
        ),
        ...(withColon ? colonNow : []),
    ]

    // A point that never lit is taken to be absent.
    const lists = digits.map(traces =>
        traces.slice(0, wasLit(traces[POINT]) ? 8 : POINT),
    )
    const traces = lists.flat()
    const drivers = traces.map(driversOf)
    const found = drivers.map(own =>
        own.length === 1 &&
        drivers.filter(other => `${other}` === `${own}`).length === 1
            ? own[0]
            : undefined,
    )
    const present = lists.flatMap((list, digit) =>
        list.map((_, segment) => mapNow[digit]?.[segment]),
    )
    const flat = complete(found, present)
    const colonOutputs = driversOf({ ...colon, withColon: false }).filter(
        output => !flat.includes(output),
    )

    const findings: Findings = { faults: faultsOf(traces, flat), options: [] }
    const darkPoints = range(digits.length).filter(
        digit => hasPoint[digit] && lists[digit].length === POINT,
    )
    const idle = mapNow
        .flat()
        .filter(output => ![...flat, ...colonOutputs].includes(output))
    if (darkPoints.length && idle.length)
        findings.faults.push(
            `${allOf(darkPoints.map(digit => digits[digit][POINT].led))} never lit. If the module has such a point, look at the wire to output ${allOf(idle)}.`,
        )
    if (colon.isStuck)
        findings.faults.push(
            "The colon is always lit: its output is shorted to ground.",
        )
    else if (!wasLit(colon) && (hasColon || sightings.hasDarkColon))
        findings.faults.push(
            "The colon never lit: it is on a spare output that `colon` does not name, or its wire is open. Try each with `setOutput`.",
        )

    const isScrambled =
        flat.some((output, at) => output !== present[at]) ||
        colonOutputs.length > 0
    if (isScrambled || (outputs && darkPoints.length)) {
        const rest = [...flat]
        findings.options.push(
            `segments: ${mapText(lists.map(list => rest.splice(0, list.length)))}`,
        )
        if (!outputs) {
            findings.otherPart = m5450.name
            findings.faults.push(
                "This part's digits are wired inside it, so the module may be another one, or its clock may ring. If it really is wired so, use startM5450.",
            )
        }
    }
    if (colonOutputs.length)
        findings.options.push(
            ...(await colonOptions(user, colonOutputs, digits.length)),
        )
    return findings
}
