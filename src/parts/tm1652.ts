import { checkDistinct, checkInteger, checkLength } from "../checks"
import { MAX_CURRENT, TM1652 } from "../chips/tm1652"
import { TM1652Layout, TM1652Segments } from "../display/tm1652/display"
import { SegmentOptions, TM1652Display } from "../display/types"
import { serveSegments } from "../services/seven-segment"
import { Uart } from "../uart/uart"

export interface TM1652Options extends SegmentOptions {
    uart: Uart
    /** 1 to 6. */
    digits: number
    /** 5 grids of 8 segments, or 6 of 7. Default: 5, unless grid 6 is in use. */
    grids?: number
    /** The grid of each digit from the left, from 1. Default: 1, 2, 3 and so on. */
    digitOrder?: number[]
    /** The SG pin of A to G and the point, from 1. Default: 1 to 8. */
    segmentOrder?: number[]
    /** Every digit has a point. Default: true, unless there are 6 grids or the colon has a digit's point line. */
    points?: boolean
    /** The one or two grids whose point line lights the colon. Default: no colon. */
    colon?: number[]
    /** How many digits stand left of the colon. Default: half, rounded down. */
    colonAfter?: number
    /** The module is turned over. The other options still describe it upright. Default: false. */
    upsideDown?: boolean
    /** The segment current in eighths, 1 to 8. Default: 6. */
    current?: number
}

interface ClaimedUart extends Uart {
    _displayUse?: boolean
}

// Eight segments then draw about 150 mA, within a grid's limit of 170.
const DEFAULT_CURRENT = 6
// The segment that takes the place of each of A to G when a digit is turned over.
const TURNED = hex`03 04 05 00 01 02 06`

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

function describeModule(options: TM1652Options): TM1652Layout {
    const digits = checkInteger("digits", options.digits, 1, 6)
    const upright = order("digitOrder", options.digitOrder, digits, digits, 6)
    const fewestGrids = upright.indexOf(5) < 0 ? 5 : 6
    const gridCount = checkInteger(
        "grids",
        options.grids ?? fewestGrids,
        fewestGrids,
        6,
    )
    const lines = gridCount === 6 ? 7 : 8
    const pins = order("segmentOrder", options.segmentOrder, 7, lines, lines)
    const colon = order("colon", options.colon, 0, 2, 5)
    let hasPointLine = lines === 8
    if (colon.length && !hasPointLine)
        throw new RangeError("colon needs SG8, which is grid 6 here")
    for (let i = 0; i < colon.length; i++)
        if (upright.indexOf(colon[i]) >= 0) hasPointLine = false
    if (options.points && !hasPointLine)
        throw new RangeError(
            "points need SG8, which is grid 6 or the colon here",
        )
    const colonAfter = checkInteger(
        "colonAfter",
        options.colonAfter ?? digits >> 1,
        0,
        digits,
    )

    const turned = !!options.upsideDown
    const grids = Buffer.alloc(digits)
    for (let i = 0; i < digits; i++)
        grids[i] = upright[turned ? digits - 1 - i : i]
    const segments = Buffer.alloc(8)
    // The point is on the pin that is left over: 0 to 7 add up to 28.
    segments[7] = 28
    for (let i = 0; i < 7; i++) {
        segments[i] = pins[turned ? TURNED[i] : i]
        segments[7] -= segments[i]
    }
    return {
        gridCount,
        straight: !(turned || options.digitOrder || options.segmentOrder),
        grids,
        segments,
        points: options.points ?? hasPointLine,
        pointsLead: turned,
        colon,
        colonAfter: turned ? digits - colonAfter : colonAfter,
    }
}

/**
 * Starts a TM1652 with one to six digits.
 *
 * @devsPart Titan Micro TM1652
 * @devsServices sevenSegmentDisplay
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
    const layout = describeModule(options)
    const current = checkInteger(
        "current",
        options.current ?? DEFAULT_CURRENT,
        1,
        MAX_CURRENT,
    )
    const display = new TM1652Segments(
        new TM1652(uart),
        layout,
        current,
        options,
    )
    await uart.open?.(display.flusher.resend)
    uart._displayUse = true
    await display.start(options)
    serveSegments(display, options)
    return display
}
