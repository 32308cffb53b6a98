// Lights each segment and each digit in turn. The two steps in which an LED lights tell what drives it.
import { drawDigits } from "../views/terminal/drawing"
import type { BorrowedDisplay } from "./borrowed"
import type { Dialogue } from "./dialogue"
import {
    COLON,
    ledAt,
    ledsOf,
    LEGEND,
    parseLeds,
    POINT,
    range,
    SEGMENTS,
    type Led,
    type Leds,
} from "./leds"

const BARS = 0x7f
const POINT_BIT = 1 << POINT

/** When one of the module's LEDs was lit, in the terms of the program's present options. */
export interface Trace {
    led: Led
    /** It lights with everything off. Such an LED has no steps. */
    isStuck: boolean
    segments: number[]
    digits: number[]
    withColon: boolean
}

export interface Sightings {
    /** For each digit, whether the program drives a point. */
    hasPoint: boolean[]
    hasColon: boolean
    /** A to G and the point of each of the module's digits. */
    digits: Trace[][]
    colon: Trace
    /** The user says that the module has a colon, though nothing lit it. */
    hasDarkColon?: boolean
}

/** A display that looks the same with everything off and everything on. */
export interface Frozen {
    frozen: "dark" | "lit" | "mixed"
}

export const wasLit = ({ isStuck, segments, withColon }: Trace): boolean =>
    isStuck || withColon || segments.length > 0

/** The same for LEDs that lit in the same steps. */
export const stepsText = ({
    segments,
    digits,
    withColon,
}: Omit<Trace, "led" | "isStuck">): string =>
    `${segments}/${digits}/${withColon}`

function drawing(lit: number[], colon: boolean): string[] {
    const rows = drawDigits({
        kind: "segments",
        lit,
        points: lit.map(() => "low"),
        colons: colon ? [{ after: lit.length >> 1, lit: [true, true] }] : [],
        outputs: [],
        brightness: 1,
    })
    return rows.map(row => `  ${row}`.trimEnd())
}

export async function takeSightings(
    display: BorrowedDisplay,
    user: Dialogue,
): Promise<Sightings | Frozen> {
    const digits = range(display.width)
    const driven = await display.showSegments(
        digits.map(() => POINT_BIT),
        true,
    )
    const hasPoint = driven.digits.map(byte => (byte & POINT_BIT) !== 0)
    const whole = hasPoint.map(has => (has ? BARS | POINT_BIT : BARS))

    async function look(
        what: string,
        mask: (digit: number) => number,
        colon = false,
    ): Promise<Leds> {
        const lit = whole.map((all, digit) => all & mask(digit))
        await display.showSegments(lit, colon)
        user.say("", ...drawing(lit, colon))
        return await user.ask(`Lit: ${what}?`, answer =>
            parseLeds(answer, whole, ledsOf(lit, colon)),
        )
    }

    user.say(...LEGEND)
    const off = await look("nothing", () => 0)
    const on = await look("every segment", () => 0xff)
    if ([...on].every(led => off.has(led))) {
        const isAllLit = [...ledsOf(whole.map(() => BARS))].every(led =>
            off.has(led),
        )
        return { frozen: !off.size ? "dark" : isAllLit ? "lit" : "mixed" }
    }
    const bySegment: Leds[] = []
    for (const segment of range(hasPoint.includes(true) ? 8 : 7))
        bySegment.push(
            await look(
                segment === POINT
                    ? "only the points"
                    : `only segment ${SEGMENTS[segment]}, in every digit`,
                () => 1 << segment,
            ),
        )
    const byDigit: Leds[] = []
    for (const digit of digits)
        byDigit.push(
            await look(`only digit ${digit + 1}, all of it`, at =>
                at === digit ? 0xff : 0,
            ),
        )
    const byColon = driven.colon
        ? await look("only the colon", () => 0, true)
        : undefined

    function trace(led: Led): Trace {
        const isStuck = off.has(led)
        const stepsOf = (steps: Leds[]): number[] =>
            range(steps.length).filter(step => !isStuck && steps[step].has(led))
        const segments = stepsOf(bySegment)
        // "All of it" is true of a digit that has no point.
        const isAbsent = led.endsWith("p") && !segments.length
        return {
            led,
            isStuck,
            segments,
            digits: isAbsent ? [] : stepsOf(byDigit),
            withColon: !isStuck && !!byColon?.has(led),
        }
    }
    return {
        hasPoint,
        hasColon: driven.colon,
        digits: digits.map(digit =>
            range(8).map(segment => trace(ledAt(digit, segment))),
        ),
        colon: trace(COLON),
    }
}

/** The LEDs that lit with a segment but with no digit, or the reverse. No wiring does that. */
export function erraticLeds({ digits, colon }: Sightings): Led[] {
    return [...digits.flat(), colon]
        .filter(({ segments, digits }) => !segments.length !== !digits.length)
        .map(({ led }) => led)
}

/** The LEDs that did not light when they should, or lit at another time. */
export function strayLeds({
    hasPoint,
    hasColon,
    digits,
    colon,
}: Sightings): Led[] {
    const unless = (
        trace: Trace,
        segments: number[],
        digits: number[],
        withColon = false,
    ): Led[] =>
        !trace.isStuck &&
        stepsText(trace) === stepsText({ segments, digits, withColon })
            ? []
            : [trace.led]
    return [
        ...digits.flatMap((traces, digit) =>
            traces.flatMap((trace, segment) =>
                segment < POINT || hasPoint[digit]
                    ? unless(trace, [segment], [digit])
                    : unless(trace, [], []),
            ),
        ),
        ...unless(colon, [], [], hasColon),
    ]
}
