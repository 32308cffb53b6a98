import { checkDistinct, checkInteger, checkLength } from "../checks"
import { MAX_CURRENT, TM1652 } from "../chips/tm1652"
import { TM1652Segments } from "../display/tm1652/display"
import { TM1652Display, WiredOptions } from "../display/types"
import { colonAfterOf } from "../display/wired"
import { planServices } from "../services/relay"
import { ALL_POINTS } from "../text/font"
import { Uart } from "../uart/uart"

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
     * there are 6 grids or the colon has a digit's point line.
     */
    points?: boolean | number[]
    /** The one or two grids whose point line lights the colon. Default: no colon. */
    colon?: number[]
    /** The module is turned over. The other options still describe it upright. Default: false. */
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

/** A list of different numbers from 1, as bytes from 0. It defaults to counting up. */
function order(
    name: string,
    list: number[],
    fewest: number,
    most: number,
    highest: number,
): Buffer {
    if (list !== undefined)
        checkDistinct(name, checkLength(name, list, fewest, most), highest)
    const bytes = Buffer.alloc(list?.length ?? fewest)
    for (let i = 0; i < bytes.length; i++) bytes[i] = list ? list[i] - 1 : i
    return bytes
}

function makeDisplay(options: TM1652Options): TM1652Segments {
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
    const lines = DRIVE_PINS - gridCount
    const pins = order("segmentOrder", options.segmentOrder, 7, lines, lines)
    let pointPin = 0
    while (pins.indexOf(pointPin, 0, 7) >= 0) pointPin++
    const colon = order("colon", options.colon, 0, 2, 5)

    const leds = Buffer.alloc(digits * 8 + colon.length)
    let allHavePoints = lines === 8
    for (let i = 0; i < colon.length; i++) {
        if (lines < 8) throw new RangeError("colon needs SG8, which grid 6 has")
        leds[digits * 8 + i] = colon[i] * 8 + pointPin + 1
        if (grids.indexOf(colon[i]) >= 0) allHavePoints = false
    }
    const points = options.points ?? allHavePoints
    const listed =
        typeof points === "object" && order("points", points, 0, digits, digits)
    const turned = options.upsideDown
    // The segment that takes the place of each of A to G when a digit is turned over.
    const opposite = hex`03 04 05 00 01 02 06`
    for (let digit = 0; digit < digits; digit++) {
        const first = grids[digit] * 8 + 1
        const at = (turned ? digits - 1 - digit : digit) * 8
        for (let i = 0; i < 7; i++)
            leds[at + i] = first + pins[turned ? opposite[i] : i]
        if (listed ? listed.indexOf(digit) < 0 : !points) continue
        if (lines < 8 || colon.indexOf(grids[digit]) >= 0)
            throw new RangeError(
                "points need SG8, which grid 6 or the colon has",
            )
        // Turned over, a point comes before its digit, so it serves the digit on the left.
        const point = turned ? at - 1 : at + 7
        if (point > 0) leds[point] = first + pointPin
    }

    const outputs = Buffer.alloc(gridCount * 8 + 1)
    for (let output = 1; output < outputs.length; output++)
        if (((output - 1) & 7) < lines) outputs[output] = output
    const current = checkInteger(
        "current",
        options.current ?? DEFAULT_CURRENT,
        1,
        MAX_CURRENT,
    )
    const colonAfter = colonAfterOf(options, digits)
    const display = new TM1652Segments(
        new TM1652(options.uart),
        leds,
        outputs,
        turned ? digits - colonAfter : colonAfter,
        current,
        options,
    )
    // Turned, the last digit has no point. Alone, text does better without that one than without all.
    if (turned && points === true) display.points = ALL_POINTS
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
