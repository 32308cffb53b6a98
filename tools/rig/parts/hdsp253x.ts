import { HDSP253xModel } from "../../../src/virtual"
import { RELEASED } from "../../../src/virtual/chip"
import { Module, plain, type PartWiring, type Wire } from "../module"
import type { Net } from "../net"
import type { Matrix, Unread } from "../picture"
import { DISPLAY_OPTIONS, flag } from "./options"
import type { Part } from "./part"

export interface HdspWiring extends PartWiring {
    part: "hdsp253x"
    data: Net[]
    address: Net[]
    ce: Net | Net[]
    wr?: Net
    rd?: Net
    direction?: Net
    flash?: Net
    reset?: Net
}

const FLASH_ENABLE = 0x08
const BLINK_ENABLE = 0x10

/** One HDSP-253x for each CE, with every other net in common. Their pull-ups are in the model. */
class HdspModule extends Module<HdspWiring> {
    readonly chips: HDSP253xModel[]
    private readonly dataWires: Wire[]

    constructor(wiring: HdspWiring, seed: number) {
        super(wiring)
        const { data, address, wr, rd, flash, reset, direction } = wiring
        const enables = [wiring.ce].flat()
        this.chips = enables.map(
            (_, index) => new HDSP253xModel({ seed: seed + index }),
        )

        this.dataWires = data.map((net, bit) => ({
            ...this.wire(`d${bit}`, net),
            levelAtChip: driven => this.shifted(driven),
        }))
        this.wires.push(
            ...this.dataWires,
            ...address.map((net, bit) => this.wire(`a${bit}`, net)),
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
        for (const [pin, net] of Object.entries({
            wr,
            rd,
            fl: flash,
            rst: reset,
        }))
            if (net !== undefined) this.wires.push(this.wire(pin, net))
        if (direction !== undefined)
            this.wires.push({
                ...this.wire("direction", direction),
                setPin: (_, timeUs) =>
                    this.dataWires.forEach(wire => this.update(wire, timeUs)),
            })
    }

    protected face(): Unread<Matrix> {
        const { chips } = this
        return {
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
        }
    }

    protected override passTime(timeUs: number): void {
        for (const chip of this.chips) chip.advance(timeUs)
    }

    private wire(pin: string, net: Net, chips = this.chips): Wire {
        return {
            signal: pin,
            net,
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
        data.forEach((net, bit) =>
            this.emit("output", net, byte >= 0 && ((byte >> bit) & 1) === 1),
        )
    }
}

export const hdsp253x: Part<HdspWiring> = {
    name: "hdsp253x",
    title: "HDSP-253x",
    spellings: /^hdsp253[0-4x]$/,
    start: "startHDSP253x",
    pins: {
        data: { description: "D0 to D7.", required: true, count: [8, 8] },
        address: { description: "A0 to A4.", required: true, count: [5, 5] },
        ce: {
            description:
                "CE, or one for each of up to five displays that share every other pin, from the left.",
            required: true,
            count: [1, 5],
            single: true,
        },
        wr: { description: "WR. Leave it out when it is tied to CE." },
        rd: {
            description: "RD. Leave it out when it is tied high.",
            strobes: "data",
        },
        direction: {
            description:
                "The direction of the level shifter on D0 to D7. It turns read cycles on.",
        },
        flash: { description: "FL. Leave it out when it is tied high." },
        reset: { description: "RST. Leave it out when it is tied high." },
    },
    options: {
        ...DISPLAY_OPTIONS,
        fonts: {
            description: "Further alphabets.",
            type: "array",
            items: { enum: ["cyrillic", "greek", "latinExtended"] },
        },
        heatGuard: flag(
            "Dims so that lit dots × brightness stays within the sheet's 160. Default: true.",
        ),
        dotMatrix: flag("Also serves a DotMatrix, named NAME_dots."),
    },
    required: [],
    layout: [],
    colour: "orange",
    build: (wiring, seed) => new HdspModule(wiring, seed),
}
