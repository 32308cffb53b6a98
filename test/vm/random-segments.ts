import { describe, test } from "@devicescript/test"
import {
    joinDisplays,
    SegmentDisplay,
    spiUart,
    startLTM8522,
    startM5481,
    startTM1652,
    startTSM5052,
} from "../../src"
import {
    LTM8522Model,
    M5481Model,
    TM1652Model,
    TSM5052Model,
    VirtualPin,
    VirtualSpi,
} from "../../src/virtual"
import { newClock } from "./support/clock"
import { bytes, equal, obeysSheet, throws, toHex } from "./support/expect"
import { Random } from "./support/random"
import { m5450Pins, tm1652Rig } from "./support/rigs"

const DIGITS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f]
const LETTERS = "HEL-°é"
const LETTER_SEGMENTS = [0x76, 0x79, 0x38, 0x40, 0x63, 0x7b]

/** A display beside a plain record of what it should show. */
class Checked {
    private cells: Buffer
    private dark = false

    constructor(
        private display: SegmentDisplay,
        private models: (
            TSM5052Model | LTM8522Model | M5481Model | TM1652Model
        )[],
        /** The segments that each digit has. */
        private masks: Buffer,
    ) {
        this.cells = Buffer.alloc(display.width)
    }

    /** Writes to the whole display, or to any field of it. */
    async act(random: Random) {
        const display = this.display
        const kind = random.below(6)
        const isField = kind >= 1 && kind <= 3 && random.below(2) === 0
        const at = isField ? random.below(display.width) : 0
        const width = isField
            ? 1 + random.below(display.width - at)
            : display.width
        const line = isField ? display.field(at, width) : display
        const cells = Buffer.alloc(width)
        if (kind === 0) {
            const segments = Buffer.alloc(random.below(width + 1))
            for (let i = 0; i < segments.length; i++) {
                segments[i] = random.below(256)
                cells[i] = segments[i] & this.masks[i]
            }
            await display.showSegments(segments)
        } else if (kind === 1) {
            const text = "" + random.below(random.pick([10, 100, 2000, 20000]))
            const suffix = width > 1 && random.below(2) ? "°" : ""
            const room = width - suffix.length
            cells.fillAt(0, width, 0x63)
            cells.fillAt(0, room, text.length > room ? 0x40 : 0)
            for (let i = 0; i < text.length && text.length <= room; i++)
                cells[room - text.length + i] = DIGITS[parseInt(text[i])]
            await line.showNumber(
                parseInt(text),
                suffix ? { suffix } : undefined,
            )
        } else if (kind === 2) {
            let text = ""
            const length = random.below(7)
            const halves = random.below(3)
            const first = length < width ? ((width - length) * halves) >> 1 : 0
            for (let i = 0; i < length; i++) {
                const letter = random.below(LETTERS.length)
                text += LETTERS[letter]
                if (i < width) cells[first + i] = LETTER_SEGMENTS[letter]
            }
            const align = halves ? (halves > 1 ? "right" : "center") : "left"
            await line.showText(text, { scrollMs: 60000, align })
        } else if (kind === 3) await line.clear()
        else if (kind === 4) {
            const level = random.pick([0, 0.01, 0.5, 1])
            this.dark = level === 0
            await display.setBrightness(level)
        } else
            await throws(
                "RangeError",
                "radix",
                async () => await display.showNumber(1, { radix: 1 }),
            )
        if (kind <= 3) this.cells.set(cells, at)
    }

    check(step: number) {
        const lit: number[] = []
        for (const model of this.models) {
            for (const cell of model.lit()) lit.push(cell)
            obeysSheet(model)
        }
        bytes(
            lit,
            toHex(this.dark ? Buffer.alloc(this.cells.length) : this.cells),
            `step ${step}`,
        )
    }
}

describe("random operations", () => {
    test("four numeric parts, three of them on shared lines, stay right after each", async () => {
        const time = newClock()
        const tsm = new TSM5052Model({ seed: 11 })
        const ltm = new LTM8522Model({ seed: 12 })
        const m5481 = new M5481Model({ seed: 13 })
        const tm = new TM1652Model({ seed: 14 })
        const data = new VirtualPin(time, tsm, "data")
            .connect(ltm, "data")
            .connect(m5481, "data")
        const clock = new VirtualPin(time, tsm, "clock")
            .connect(ltm, "clock")
            .connect(m5481, "clock")
        const meter = await startLTM8522({
            data,
            clock,
            enable: new VirtualPin(time, ltm, "enable"),
        })
        const uart = spiUart({
            tx: new VirtualPin(time, tm, "sda"),
            spi: new VirtualSpi(time),
        })
        const parts = [
            new Checked(meter, [ltm], hex`ff ff ff`),
            new Checked(
                await startTSM5052({
                    data,
                    clock,
                    enable: new VirtualPin(time, tsm, "enable"),
                }),
                [tsm],
                hex`7f 7f`,
            ),
            new Checked(
                await startM5481({
                    data,
                    clock,
                    enable: new VirtualPin(time, m5481, "enable"),
                }),
                [m5481],
                hex`7f 7f`,
            ),
            new Checked(
                await startTM1652({ uart, digits: 4 }),
                [tm],
                hex`ff ff ff ff`,
            ),
        ]
        const random = new Random(5450)
        let outputs = 0
        for (let step = 0; step < 150; step++) {
            if (random.below(6)) await random.pick(parts).act(random)
            else {
                const pin = 4 + random.below(10)
                outputs ^= 1 << pin
                await meter.setOutput(pin, !!(outputs & (1 << pin)))
            }
            tm.advance(time.nowUs())
            for (const part of parts) part.check(step)
            for (let pin = 4; pin <= 13; pin++)
                equal(
                    ltm.spareOutput(pin),
                    !!(outputs & (1 << pin)),
                    `pin ${pin}`,
                )
        }
    })

    test("so does a line of three unlike parts", async () => {
        const tsm = new TSM5052Model({ seed: 21 })
        const ltm = new LTM8522Model({ seed: 22 })
        const tm = await tm1652Rig({ points: [2] })
        const line = await joinDisplays([
            await startTSM5052(m5450Pins(tsm)),
            tm.display,
            await startLTM8522(m5450Pins(ltm)),
        ])
        const checked = new Checked(
            line,
            [tsm, tm.model, ltm],
            hex`7f 7f 7f ff 7f 7f ff ff ff`,
        )
        const random = new Random(1652)
        for (let step = 0; step < 100; step++) {
            await checked.act(random)
            checked.check(step)
        }
    })
})
