import type { Dialogue } from "./dialogue"
import { allOf, faultsOnly, listText, oneOf, type Findings } from "./findings"
import { POINT, range, SEGMENTS } from "./leds"
import { lonelyFaults, pinsOf } from "./matrix"
import { askList, colonOptions } from "./options"
import { wasLit, type Sightings } from "./sightings"

const PINS = [1, 2, 3, 4, 5, 6, 7, 8]
const GRIDS = [1, 2, 3, 4, 5, 6]
/** It takes the pin of SG8. */
const SIXTH_GRID = 6

async function colonFindings(
    user: Dialogue,
    sightings: Sightings,
    gridsNow: number[],
    grids: (number | undefined)[],
): Promise<Findings> {
    const { colon, hasColon, hasPoint, digits } = sightings
    const withColonOn = async (
        pins: number[],
        ...faults: string[]
    ): Promise<Findings> => ({
        faults,
        options: await colonOptions(user, pins, digits.length),
    })
    if (colon.digits.length === 1 || colon.digits.length === 2)
        return await withColonOn(colon.digits.map(step => gridsNow[step]))
    if (wasLit(colon) || !(hasColon || sightings.hasDarkColon))
        return faultsOnly()
    const free = GRIDS.filter(
        grid => grid !== SIXTH_GRID && !grids.includes(grid),
    )
    if (hasColon || hasPoint.includes(false))
        return faultsOnly(
            "The colon never lit. Take `colon` and `points` out of the program and check again, so that every point pin is tried.",
        )
    if (!free.length)
        return faultsOnly("The colon never lit: its wire is open.")
    return await withColonOn(
        [free[0]],
        `The colon is on no digit's grid, so it should be on ${oneOf(free.map(grid => `GR${grid}`))}. If it stays dark there, its wire is open.`,
    )
}

/** `idlePin` is the SG pin that lit nothing, if there is one. */
function pointFindings(
    { digits, hasPoint, colon }: Sightings,
    idlePin?: number,
): Findings {
    const all = range(digits.length)
    const lit = all.filter(digit => wasLit(digits[digit][POINT]))
    // A digit that never lit may have a point all the same.
    const points = all.filter(
        digit =>
            lit.includes(digit) ||
            (lit.length && hasPoint[digit] && !digits[digit].some(wasLit)),
    )
    const driven = all.filter(digit => hasPoint[digit])
    if (`${points}` === `${driven}`) return faultsOnly()
    const value =
        points.length === all.length ||
        (points.length > 0 && listText(points.map(digit => digit + 1)))
    const options = [`points: ${value}`]
    const dark = driven
        .filter(digit => !points.includes(digit))
        .map(digit => digits[digit][POINT].led)
    // Modules with a colon seldom have every point.
    if (!dark.length || wasLit(colon)) return { faults: [], options }
    const doubt = points.length
        ? `${allOf(dark)} never lit. If the module has a point there, look at that LED`
        : `No point lit. If the module has points, the wire to SG${idlePin} is open`
    return { faults: [`${doubt}, and leave \`points\` as it is.`], options }
}

export async function diagnoseTM1652(
    sightings: Sightings,
    user: Dialogue,
): Promise<Findings> {
    const { digits, colon, hasPoint } = sightings
    const width = digits.length
    user.say(
        "If the program passes upsideDown, take it out and check again, with the module upright.",
    )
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
    const isPointPinTried = sightings.hasColon || hasPoint.includes(true)
    const segments = pinsOf({
        prefix: "SG",
        names: [...SEGMENTS].map(name =>
            name === "p" ? "The point pin" : `Segment ${name}`,
        ),
        members: dots.length ? [...bars, dots] : bars,
        present: isPointPinTried ? pinsNow : pinsNow.slice(0, POINT),
        // The program's colon is on the point pin.
        stepsOf: trace =>
            trace.withColon ? [...trace.segments, POINT] : trace.segments,
        untried: isPointPinTried ? [] : pinsNow.slice(POINT),
    })
    const orderOption = (
        name: string,
        pins: (number | undefined)[],
        now: number[],
    ): string[] =>
        pins.some((pin, at) => pin !== now[at])
            ? [`${name}: ${listText(pins)}`]
            : []
    const colons = await colonFindings(user, sightings, gridsNow, grids.pins)
    const points = pointFindings(
        sightings,
        usable.find(pin => !segments.pins.includes(pin)),
    )
    return {
        faults: [
            ...grids.faults,
            ...segments.faults,
            ...lonelyFaults(sightings, segments.pins.indexOf(pinsNow[POINT])),
            ...colons.faults,
            ...points.faults,
        ],
        options: [
            ...orderOption("digitOrder", grids.pins, gridsNow),
            ...orderOption("segmentOrder", segments.pins, pinsNow),
            ...colons.options,
            ...points.options,
        ],
    }
}
