import { checkLength } from "../checks"
import { HdspBus, HdspPins } from "../chips/hdsp253x/bus"
import { HdspDisplay } from "../chips/hdsp253x/display"
import { HdspDriver } from "../chips/hdsp253x/driver"
import { HDSP253xFont } from "../chips/hdsp253x/fonts"
import { CELLS } from "../chips/hdsp253x/memory"
import { Part } from "../display/part"
import { DisplayOptions, HDSP253xDisplay } from "../display/types"
import { View } from "../display/view"
import { CharacterScreenServer } from "../services/character-screen"
import { DotMatrixServer } from "../services/dot-matrix"
import { DotFont } from "../text/dots/font"
import { ALL_POINTS, SPACE } from "../text/font"
import { Pin, PinClaims } from "../wire/pin"

export interface HDSP253xOptions extends DisplayOptions {
    /** D0 to D7. */
    data: Pin[]
    /** A0 to A4. */
    address: Pin[]
    /** CE, or one for each of up to five displays that share every other pin, from the left. */
    ce: Pin | Pin[]
    /** Leave it out when WR is tied to CE. */
    wr?: Pin
    /** Leave it out when RD is tied high. Without `direction` it is only held high. */
    rd?: Pin
    /**
     * Turns read cycles on. It sets the direction of the level shifter that a read needs, since the
     * display drives 5 V: high towards the display, low towards the board.
     */
    direction?: Pin
    /** FL. Leave it out when it is tied high. */
    flash?: Pin
    /** RST, of all displays. Leave it out when it is tied high. */
    reset?: Pin
    /** Further alphabets: any of `latinExtended`, `cyrillic` and `greek`, imported from the library. */
    fonts?: HDSP253xFont[]
    /** Dims so that lit dots × brightness stays within the sheet's 160. Default: true. */
    heatGuard?: boolean
    /** Also serves a DotMatrix of 40×7 dots a display, named `<roleName>_dots`. Default: false. */
    dotMatrix?: boolean
}

// Their 200 columns still fit one Jacdac packet.
const MOST_DISPLAYS = 5
const MOST_FONTS = 3

function claimList(
    claims: PinClaims,
    name: string,
    pins: Pin[],
    fewest: number,
    most: number,
): Pin[] {
    return checkLength(name, pins, fewest, most).map((pin, i) =>
        claims.required(`${name}[${i}]`, pin),
    )
}

function makeDisplay(
    bus: HdspBus,
    pins: HdspPins,
    options: HDSP253xOptions,
): HdspDisplay {
    const width = pins.ce.length * CELLS
    const font = new DotFont(width)
    const heatGuard = options.heatGuard ?? true
    const driver = new HdspDriver(bus, font, width, !!pins.flash, heatGuard)
    const build = { width, blank: SPACE, points: ALL_POINTS }
    const runs = new Part(driver, build, options).whole()
    const view = new View(runs, font, ALL_POINTS, options.scrollMs)
    return new HdspDisplay(driver, view)
}

/**
 * Starts an HDSP-253x, or a chain of several as one long display. HDSP-210x, 211x, 250x and PDSP188x have the same registers.
 *
 * @devsPart Broadcom HDSP-253x
 * @devsServices characterScreen, dotMatrix
 */
export async function startHDSP253x(
    options: HDSP253xOptions,
): Promise<HDSP253xDisplay> {
    const claims = new PinClaims(options)
    const ce = options.ce
    const pins: HdspPins = {
        data: claimList(claims, "data", options.data, 8, 8),
        address: claimList(claims, "address", options.address, 5, 5),
        ce: Array.isArray(ce)
            ? claimList(claims, "ce", ce, 1, MOST_DISPLAYS)
            : [claims.required("ce", ce)],
        wr: claims.optional("wr", options.wr),
        rd: claims.optional("rd", options.rd),
        direction: claims.optional("direction", options.direction),
        flash: claims.optional("flash", options.flash),
        reset: claims.optional("reset", options.reset),
    }
    // With WR tied to CE, every read would also be a write.
    if (pins.direction && !(pins.rd && pins.wr))
        throw new TypeError("direction needs rd and wr")
    const bus = new HdspBus(pins)
    const display = makeDisplay(bus, pins, options)
    const fonts = checkLength("fonts", options.fonts ?? [], 0, MOST_FONTS)
    for (const addFont of fonts) {
        if (typeof addFont !== "function")
            throw new TypeError(
                "fonts must be latinExtended, cyrillic or greek, as imported",
            )
        addFont(display.view)
    }
    claims.commit()
    await bus.start(!options.keepContent)
    await display.start(options)
    new CharacterScreenServer(display).serve(options.roleName)
    if (options.dotMatrix)
        new DotMatrixServer(display).serve(options.roleName, "_dots")
    return display
}
