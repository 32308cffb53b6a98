import { TM1652Model } from "../../../src/virtual"
import type { Segments } from "../picture"
import type { TM1652Wiring } from "../wiring"
import { countFromOne, lightUp, type Leds } from "./leds"
import { Module, restingAt } from "./module"

const GRIDS = 6
const PINS = 8
const FULL_DUTY = 15

/** As `setOutput` counts. */
const outputAt = (grid: number, pin: number): number => (grid - 1) * PINS + pin

function uprightLeds(wiring: TM1652Wiring): Leds {
    const {
        digitOrder = countFromOne(wiring.digits),
        segmentOrder = countFromOne(7),
        colon = [],
    } = wiring
    const grids = wiring.grids ?? (digitOrder.includes(GRIDS) ? GRIDS : 5)
    // The sixth grid takes the pin of SG8.
    const pins = countFromOne(grids === GRIDS ? 7 : PINS)
    const barPins = segmentOrder.slice(0, 7)
    const pointPin = pins.find(pin => !barPins.includes(pin))
    const points =
        wiring.points ?? !colon.some(grid => digitOrder.includes(grid))
    const hasPoint = (digit: number): boolean =>
        Array.isArray(points) ? points.includes(digit + 1) : points
    return {
        digits: digitOrder.map((grid, digit) =>
            [
                ...barPins,
                ...(pointPin && hasPoint(digit) ? [pointPin] : []),
            ].map(pin => outputAt(grid, pin)),
        ),
        colon: colon.map(grid => outputAt(grid, pointPin!)),
        colonAfter: wiring.colonAfter ?? wiring.digits >> 1,
        outputs: countFromOne(grids).flatMap(grid =>
            pins.map(pin => outputAt(grid, pin)),
        ),
    }
}

/** Half a turn: the digits change ends, each bar becomes its opposite, and a point comes before its digit. */
function turnedOver(leds: Leds): Leds {
    const digits = leds.digits.toReversed()
    return {
        ...leds,
        digits: digits.map(([a, b, c, d, e, f, g], at) => [
            d,
            e,
            f,
            a,
            b,
            c,
            g,
            ...(digits[at + 1]?.slice(7) ?? []),
        ]),
        pointsAreHigh: true,
        colon: leds.colon.toReversed(),
        colonAfter: digits.length - leds.colonAfter,
        outputs: leds.outputs.filter(output => output !== digits[0][7]),
    }
}

export class TM1652Module extends Module<TM1652Wiring> {
    readonly chips: [TM1652Model]
    private readonly leds: Leds

    constructor(wiring: TM1652Wiring, seed: number) {
        super(wiring)
        const chip = new TM1652Model({ seed, digits: wiring.digits })
        const upright = uprightLeds(wiring)
        this.chips = [chip]
        this.leds = wiring.upsideDown ? turnedOver(upright) : upright
        this.wires.push({
            signal: "sda",
            line: wiring.uart.line,
            // A transistor with no base current is off.
            levelAtChip: wiring.uart.inverted
                ? driven => (driven === 1 ? 0 : 1)
                : restingAt(1),
            selects: true,
            setPin: (level, timeUs) => chip.setPin("sda", level, timeUs),
        })
    }

    picture(): Segments {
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
