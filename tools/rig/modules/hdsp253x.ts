import { HDSP253xModel } from "../../../src/virtual"
import { RELEASED } from "../../../src/virtual/chip"
import type { Matrix } from "../picture"
import { withText } from "../text"
import type { HdspWiring, Line } from "../wiring"
import { Module, plain, type Wire } from "./module"

const FLASH_ENABLE = 0x08
const BLINK_ENABLE = 0x10

/** One HDSP-253x for each CE, with every other line in common. Their pull-ups are in the model. */
export class HdspModule extends Module<HdspWiring> {
    readonly chips: HDSP253xModel[]
    private readonly dataWires: Wire[]

    constructor(wiring: HdspWiring, seed: number) {
        super(wiring)
        const { data, address, wr, rd, flash, reset, direction } = wiring
        const enables = [wiring.ce].flat()
        this.chips = enables.map(
            (_, index) => new HDSP253xModel({ seed: seed + index }),
        )

        this.dataWires = data.map((line, bit) => ({
            ...this.wire(`d${bit}`, line),
            levelAtChip: driven => this.shifted(driven),
        }))
        this.wires.push(
            ...this.dataWires,
            ...address.map((line, bit) => this.wire(`a${bit}`, line)),
        )
        this.chips.forEach((chip, index) => {
            const suffix = enables.length > 1 ? index + 1 : ""
            // Without a pin of its own, WR is tied to CE.
            for (const pin of wr === undefined ? ["ce", "wr"] : ["ce"])
                this.wires.push({
                    ...this.wire(pin, enables[index], [chip]),
                    signal: pin + suffix,
                    selects: true,
                })
            chip.watchBus(byte => this.answer(byte))
        })
        for (const [pin, line] of Object.entries({
            wr,
            rd,
            fl: flash,
            rst: reset,
        }))
            if (line !== undefined) this.wires.push(this.wire(pin, line))
        if (direction !== undefined)
            this.wires.push({
                ...this.wire("direction", direction),
                setPin: (_, timeUs) =>
                    this.dataWires.forEach(wire => this.update(wire, timeUs)),
            })
    }

    picture(): Matrix {
        const { chips } = this
        return withText({
            kind: "matrix",
            lit: chips.flatMap(chip => chip.characters()),
            dots: chips.flatMap(chip =>
                chip.characters().map((_, position) => chip.dots(position)),
            ),
            flashing: chips.flatMap(chip =>
                chip
                    .flashBits()
                    .map(
                        bit =>
                            (chip.controlWord &
                                (BLINK_ENABLE | (bit && FLASH_ENABLE))) !==
                            0,
                    ),
            ),
            // They differ only where the heat guard dims one.
            brightness: Math.max(...chips.map(chip => chip.brightness())),
        })
    }

    protected override passTime(timeUs: number): void {
        for (const chip of this.chips) chip.advance(timeUs)
    }

    private wire(pin: string, line: Line, chips = this.chips): Wire {
        return {
            signal: pin,
            line,
            levelAtChip: plain,
            setPin: (level, timeUs) =>
                chips.forEach(chip => chip.setPin(pin, level, timeUs)),
        }
    }

    /** `direction` turns a level shifter on D0 to D7. High, it passes the board's levels on. */
    private shifterFacesBoard(): boolean {
        const { direction } = this.wiring
        return direction !== undefined && this.drivenLevel(direction) !== 1
    }

    private shifted(driven: number): number {
        if (!this.shifterFacesBoard()) return driven
        if (driven !== RELEASED)
            this.emit(
                "complaint",
                "The board and the level shifter both drive D0-D7.",
            )
        return RELEASED
    }

    /** The byte is valid within 160 ns, long before a program can look. */
    private answer(byte: number): void {
        const { data, direction } = this.wiring
        if (
            byte !== RELEASED &&
            direction !== undefined &&
            !this.shifterFacesBoard()
        )
            this.emit(
                "complaint",
                "The HDSP and the level shifter both drive D0-D7.",
            )
        data.forEach((line, bit) =>
            this.emit("output", line, byte >= 0 && ((byte >> bit) & 1) === 1),
        )
    }
}
