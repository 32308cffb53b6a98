import type { Digits } from "./digits"

/** Which numbered output lights each LED of a seven-segment module. */
export interface Leds {
    /** Per digit: A to G and, if it has one, the point after it. */
    digits: number[][]
    /** One output for both dots, or one each. */
    colon: number[]
    colonAfter: number
    /** Every output of the chip. */
    outputs: number[]
}

export function countFrom(first: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => first + index)
}

/** Whether the option `points` gives one to a digit, counted from 0. */
export function hasPoint(points: boolean | number[], digit: number): boolean {
    return Array.isArray(points) ? points.includes(digit + 1) : points
}

export function lightUp(
    leds: Leds,
    isOn: (output: number) => boolean,
    brightness: number,
): Digits {
    const { digits, colon } = leds
    const taken = [...digits.flat(), ...colon]
    return {
        kind: "segments",
        lit: digits.map(outputs =>
            outputs.reduce(
                (byte, output, bit) => byte | (Number(isOn(output)) << bit),
                0,
            ),
        ),
        points: digits.map(({ length }) => (length < 8 ? "none" : "low")),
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
    }
}
