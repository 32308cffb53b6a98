// Far more wirings than a VM could start. Here the driver is a table, and the module another.
import assert from "node:assert/strict"
import { test } from "node:test"
import { ledAt, range } from "../../tools/check/leds"
import { checkSegments } from "../../tools/check/segments"
import { seededRandom } from "../../tools/targets/emulator/random"

const random = seededRandom(1652)
const pick = <T>(items: T[]) => items[random(items.length)]

function shuffled<T>(items: T[]): T[] {
    const rest = [...items]
    return items.map(() => rest.splice(random(rest.length), 1)[0])
}

/** `driven` and `wired` have the lines of each LED, by the program and in the module. An LED needs all of its lines. */
async function check(
    part: string,
    passed: Record<string, unknown>,
    driven: string[][][],
    wired: string[][][],
    open?: string,
) {
    let on: string[] = []
    const display = {
        width: driven.length,
        async showSegments(digits: number[]) {
            on = driven.flatMap((leds, digit) =>
                leds.filter((_, bit) => (digits[digit] >> bit) & 1).map(String),
            )
            return {
                digits: digits.map(
                    (byte, digit) => byte & (2 ** driven[digit].length - 1),
                ),
                colon: false,
            }
        },
    }
    const lit = () =>
        wired.flatMap((leds, digit) =>
            leds.flatMap((lines, bit) =>
                on.includes(`${lines}`) && !lines.includes(open!)
                    ? ledAt(digit, bit)
                    : [],
            ),
        )
    const user = {
        say() {},
        confirm: async () => true,
        async ask(question: string, parse: (answer: string) => unknown) {
            const option = /^Which (\w+)/.exec(question)?.[1]
            return parse(
                option
                    ? JSON.stringify(passed[option])
                    : lit().join(" ") || "none",
            )
        },
    }
    const { faults, options } = await checkSegments(
        display as never,
        user as never,
        part as never,
    )
    const printed = options
        .map(option => option.split(": "))
        .map(([name, value]) => [name, JSON.parse(value)])
    return { faults, mended: { ...passed, ...Object.fromEntries(printed) } }
}

test("any TM1652 wiring is found through any present options, and an open line is named", async () => {
    for (let round = 0; round < 300; round++) {
        const grids = shuffled([1, 2, 3, 4, 5]).slice(0, 2 + random(4))
        const wiring = () => ({
            digitOrder: shuffled(grids),
            segmentOrder: shuffled([1, 2, 3, 4, 5, 6, 7, 8]),
        })
        const linesOf = ({
            digitOrder,
            segmentOrder,
        }: ReturnType<typeof wiring>) =>
            digitOrder.map(grid =>
                segmentOrder.map(pin => [`GR${grid}`, `SG${pin}`]),
            )
        const passed = wiring()
        const real = round % 3 ? wiring() : passed
        const open =
            round % 2
                ? pick(pick(linesOf(real).flatMap(leds => leds.slice(0, 7))))
                : undefined
        const { faults, mended } = await check(
            "tm1652",
            passed,
            linesOf(passed),
            linesOf(real),
            open,
        )
        assert.deepEqual(mended, real)
        assert.deepEqual(
            faults.map(fault => /the wire to (\w+) is open/.exec(fault)?.[1]),
            open ? [open] : [],
        )
    }
})

test("so is any M5450 wiring, and an open output", async () => {
    for (let round = 0; round < 300; round++) {
        const [width, length] = [1 + random(4), 7 + random(2)]
        const outputs = shuffled(range(35))
            .slice(0, width * length)
            .map(output => output + 1)
        const wiring = () => {
            const rest = shuffled(outputs)
            return { segments: range(width).map(() => rest.splice(0, length)) }
        }
        const linesOf = ({ segments }: ReturnType<typeof wiring>) =>
            segments.map(list => list.map(output => [`${output}`]))
        const passed = wiring()
        const real = round % 3 ? wiring() : passed
        const open =
            round % 2 ? `${pick(pick(real.segments).slice(0, 7))}` : undefined
        const { faults, mended } = await check(
            "m5450",
            passed,
            linesOf(passed),
            linesOf(real),
            open,
        )
        assert.deepEqual(mended, real)
        assert.deepEqual(
            faults.map(
                fault => /the wire to output (\d+) is open/.exec(fault)?.[1],
            ),
            open ? [open] : [],
        )
    }
})

test("more digits than one chip drives are refused", async () => {
    await assert.rejects(
        checkSegments({ width: 8 } as never, undefined as never),
        /one by one/,
    )
})
