import { checkInteger } from "../checks"
import { LedMap } from "../chips/led-map"
import { TM1652Driver } from "../chips/tm1652"
import { WiredDisplay } from "../chips/wired-display"
import { Stage } from "../display/lit"
import { PartTurned, turnedBuild } from "../display/turn"
import { TM1652Display, WiredOptions } from "../display/types"
import { planServices } from "../services/relay"
import { Uart } from "../uart/uart"
import { order, pointsOf } from "./lists"

export interface TM1652Options extends WiredOptions {
    uart: Uart
    /** 1 to 6. */
    digits: number
    /** 5 grids of 8 segments, or 6 of 7. Default: 5, unless grid 6 is in use. */
    grids?: number
    /** The grid of each digit from the left, from 1. Default: 1, 2, 3 and so on. */
    digitOrder?: number[]
    /** The SG pin of A to G and the point, from 1. Default: 1 to 8. */
    segmentOrder?: number[]
    /**
     * The digits from the left, from 1, that have a point, or true for all. Default: true, unless
     * there are 6 grids or the colon has a digit's point pin.
     */
    points?: boolean | number[]
    /** The one or two grids whose point pin lights the colon. Default: no colon. */
    colon?: number[]
    /** The module is turned over from the start. The other options still describe it upright. Default: false. */
    upsideDown?: boolean
    /** The segment current in eighths, 1 to 8. Default: 4. */
    current?: number
}

interface ClaimedUart extends Uart {
    _displayUse?: boolean
}

// Eight red segments at 5 V then draw 160 mA at most, within a grid's limit of 170.
const DEFAULT_CURRENT = 4

const DRIVE_PINS = 13

function makeDisplay(options: TM1652Options): WiredDisplay {
    const digits = checkInteger("digits", options.digits, 1, 6)
    const grids = order("digitOrder", options.digitOrder, digits, digits, 6)
    const fewestGrids = grids.indexOf(5) < 0 ? 5 : 6
    const gridCount = checkInteger(
        "grids",
        options.grids ?? fewestGrids,
        fewestGrids,
        6,
    )
    // The sixth grid takes the pin of SG8.
    const segmentPins = DRIVE_PINS - gridCount
    const pins = order(
        "segmentOrder",
        options.segmentOrder,
        7,
        segmentPins,
        segmentPins,
    )
    let pointPin = 0
    while (pins.indexOf(pointPin, 0, 7) >= 0) pointPin++
    const colon = order("colon", options.colon, 0, 2, 5)

    const leds = Buffer.alloc(digits * 8 + colon.length)
    let allHavePoints = segmentPins === 8
    for (let i = 0; i < colon.length; i++) {
        if (segmentPins < 8)
            throw new RangeError("colon needs SG8, which grid 6 has")
        leds[digits * 8 + i] = colon[i] * 8 + pointPin + 1
        if (grids.indexOf(colon[i]) >= 0) allHavePoints = false
    }
    const points = pointsOf(options.points ?? allHavePoints, digits)
    for (let digit = 0; digit < digits; digit++) {
        const first = grids[digit] * 8 + 1
        for (let i = 0; i < 7; i++) leds[digit * 8 + i] = first + pins[i]
        if (!((points >> digit) & 1)) continue
        if (segmentPins < 8 || colon.indexOf(grids[digit]) >= 0)
            throw new RangeError(
                "points need SG8, which grid 6 or the colon has",
            )
        leds[digit * 8 + 7] = first + pointPin
    }

    const outputs = Buffer.alloc(gridCount * 8 + 1)
    for (let output = 1; output < outputs.length; output++)
        if (((output - 1) & 7) < segmentPins) outputs[output] = output
    const map = new LedMap(leds, outputs)
    const current = options.current ?? DEFAULT_CURRENT
    const driver = new TM1652Driver(map, options.uart, gridCount, current)
    const build = map.build(options.colonAfter)
    if (!options.upsideDown) return new WiredDisplay(driver, build, options)
    const display = new WiredDisplay(driver, turnedBuild(build), options)
    display.view.runs[0].part.steps[Stage.PartTurned] = new PartTurned()
    return display
}

/**
 * Starts a TM1652 with one to six digits.
 *
 * @devsPart Titan Micro TM1652
 * @devsServices sevenSegmentDisplay, relay
 * @throws DriverError if the UART cannot be opened
 */
export async function startTM1652(
    options: TM1652Options,
): Promise<TM1652Display> {
    const uart: ClaimedUart = options.uart
    if (typeof uart?.sendFrame !== "function")
        throw new TypeError("uart must have a sendFrame method")
    if (uart._displayUse)
        throw new RangeError("uart is already used by a display")
    const display = makeDisplay(options)
    const serve = planServices(display, options)
    await uart.open?.(display.refresh)
    uart._displayUse = true
    await display.start(options)
    serve()
    return display
}
