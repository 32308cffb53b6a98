import type { Segments } from "../picture"
import { withText } from "../text"

/** Which numbered output lights each LED of a seven-segment module, as a reader sees it. */
export interface Leds {
    /** Per digit: A to G and, if it has one, the point after it. */
    digits: number[][]
    pointsAreHigh?: boolean
    /** One output for both dots, or one each. */
    colon: number[]
    colonAfter: number
    /** Every output of the chip. */
    outputs: number[]
}

export function countFromOne(count: number): number[] {
    return Array.from({ length: count }, (_, index) => index + 1)
}

export function lightUp(
    leds: Leds,
    isOn: (output: number) => boolean,
    brightness: number,
): Segments {
    const { digits, colon } = leds
    const taken = [...digits.flat(), ...colon]
    return withText({
        kind: "segments",
        lit: digits.map(outputs =>
            outputs.reduce(
                (byte, output, bit) => byte | (Number(isOn(output)) << bit),
                0,
            ),
        ),
        points: digits.map(({ length }) =>
            length < 8 ? "none" : leds.pointsAreHigh ? "high" : "low",
        ),
        colons: colon.length
            ? [
                  {
                      after: leds.colonAfter,
                      lit: [isOn(colon[0]), isOn(colon[colon.length - 1])],
                  },
              ]
            : [],
        outputs: leds.outputs
            .filter(output => !taken.includes(output))
            .map(number => ({ number, on: isOn(number) })),
        brightness,
    })
}
