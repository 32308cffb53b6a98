import { TM1652Model } from "../../../src/virtual"
import type { Digits } from "../digits"
import { countFrom, hasPoint, lightUp, type Leds } from "../leds"
import { restingAt, type PartWiring } from "../module"
import type { Net } from "../net"
import { SegmentModule } from "../segment-module"
import { flag, list, SEGMENT_OPTIONS, whole } from "./options"
import type { Part } from "./part"

export interface TM1652Wiring extends PartWiring {
    part: "tm1652"
    uart: { net: Net; inverted?: boolean }
    digits: number
    grids?: number
    digitOrder?: number[]
    segmentOrder?: number[]
    points?: boolean | number[]
    colon?: number[]
    colonAfter?: number
}

const GRIDS = 6
const PINS = 8
const FULL_DUTY = 15

/** As `setOutput` counts. */
const outputAt = (grid: number, pin: number): number => (grid - 1) * PINS + pin

function ledsOf(wiring: TM1652Wiring): Leds {
    const {
        digitOrder = countFrom(1, wiring.digits),
        segmentOrder = countFrom(1, 7),
        colon = [],
    } = wiring
    const grids = wiring.grids ?? (digitOrder.includes(GRIDS) ? GRIDS : 5)
    // The sixth grid takes the pin of SG8.
    const pins = countFrom(1, grids === GRIDS ? 7 : PINS)
    const barPins = segmentOrder.slice(0, 7)
    const pointPin = pins.find(pin => !barPins.includes(pin))
    const points =
        wiring.points ?? !colon.some(grid => digitOrder.includes(grid))
    return {
        digits: digitOrder.map((grid, digit) =>
            [
                ...barPins,
                ...(pointPin && hasPoint(points, digit) ? [pointPin] : []),
            ].map(pin => outputAt(grid, pin)),
        ),
        colon: colon.map(grid => outputAt(grid, pointPin!)),
        colonAfter: wiring.colonAfter ?? wiring.digits >> 1,
        outputs: countFrom(1, grids).flatMap(grid =>
            pins.map(pin => outputAt(grid, pin)),
        ),
    }
}

class TM1652Module extends SegmentModule<TM1652Wiring> {
    readonly chips: [TM1652Model]
    private readonly leds: Leds

    constructor(wiring: TM1652Wiring, seed: number) {
        super(wiring)
        const chip = new TM1652Model({ seed, digits: wiring.digits })
        this.chips = [chip]
        this.leds = ledsOf(wiring)
        this.wires.push({
            signal: "sda",
            net: wiring.uart.net,
            // A transistor with no base current is off.
            levelAtChip: wiring.uart.inverted
                ? driven => (driven === 1 ? 0 : 1)
                : restingAt(1),
            selects: true,
            setPin: (level, timeUs) => chip.setPin("sda", level, timeUs),
        })
    }

    upright(): Digits {
        const [chip] = this.chips
        const ram = chip.ram()
        const isOn = (output: number): boolean => {
            const [grid, bit] = [(output - 1) >> 3, (output - 1) & 7]
            const isDriven = chip.sixGrids ? bit < 7 : grid < 5
            return chip.duty > 0 && isDriven && ((ram[grid] >> bit) & 1) === 1
        }
        return lightUp(this.leds, isOn, chip.duty / FULL_DUTY)
    }

    protected override passTime(timeUs: number): void {
        this.chips[0].advance(timeUs)
    }
}

const LAYOUT = {
    digits: whole(1, GRIDS, "How many digits the module has."),
    grids: whole(
        5,
        GRIDS,
        "5 grids of 8 segments, or 6 of 7. Default: 5, unless grid 6 is in use.",
    ),
    digitOrder: list(
        whole(1, GRIDS),
        1,
        GRIDS,
        "The grid of each digit from the left. Default: 1, 2, 3 and so on.",
    ),
    segmentOrder: list(
        whole(1, PINS),
        7,
        PINS,
        "The SG pin of A to G and the point. Default: 1 to 8.",
    ),
    points: {
        description:
            "The digits from the left, from 1, that have a point, or true for all.",
        type: ["array", "boolean"],
        items: whole(1, GRIDS),
    },
    colon: list(
        whole(1, 5),
        0,
        2,
        "The one or two grids whose point pin lights the colon.",
    ),
    upsideDown: flag(
        "The module is turned over. The other options still describe it upright.",
    ),
}

const NO_FRAME =
    "No frame reaches the chip. Look at the wire to SDA, at the link's `inverted` option, and at the level: on 5 V the chip needs 3.5 V."

export const tm1652: Part<TM1652Wiring> = {
    name: "tm1652",
    title: "TM1652",
    spellings: /^tm1652$/,
    start: "startTM1652",
    pins: {},
    uart: true,
    options: {
        ...SEGMENT_OPTIONS,
        ...LAYOUT,
        current: whole(1, 8, "The segment current in eighths. Default: 4."),
    },
    required: ["digits"],
    layout: [...Object.keys(LAYOUT), "colonAfter"],
    colour: "blue",
    check: {
        method: "grids",
        frozen: {
            dark: `${NO_FRAME} Or the chip has no power, or no ground in common with the board.`,
            lit: NO_FRAME,
            mixed: NO_FRAME,
        },
    },
    build: (wiring, seed) => new TM1652Module(wiring, seed),
}
