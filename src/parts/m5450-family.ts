import { GPIOMode, LightBulb } from "@devicescript/core"
import { checkDistinct, checkInteger, checkLength } from "../checks"
import { Dimmer } from "../chips/dimmer"
import { LedMap } from "../chips/led-map"
import { M5450Driver } from "../chips/m5450"
import { WiredDisplay } from "../chips/wired-display"
import { M5450Display, WiredOptions } from "../display/types"
import { planServices } from "../services/relay"
import { Pin, PinClaims } from "../wire/pin"

export interface M5450FamilyOptions extends WiredOptions {
    data: Pin
    clock: Pin
    /** DATA ENABLE. Leave it out when it is tied low. Parts that share data and clock each need one. */
    enable?: Pin
    /** A PWM light bulb that feeds the brightness input. Without it, any brightness above 0 is full. */
    dimmer?: LightBulb
    /** The one or two spare outputs that light a colon. Default: no colon. */
    colon?: number[]
}

/** The frame bits of a user's digits, eight to each. `bits` gives the frame bit of each output, from output 0. */
export function mapOutputs(digits: number[][], bits: Buffer): Buffer {
    checkLength("segments", digits, 0, 5)
    const segments = Buffer.alloc(digits.length * 8)
    const used: number[] = []
    for (let digit = 0; digit < digits.length; digit++) {
        const outputs = checkLength(`segments[${digit}]`, digits[digit], 7, 8)
        for (const output of outputs) used.push(output)
        checkDistinct("segments", used, bits.length - 1)
        for (let i = 0; i < outputs.length; i++)
            segments[digit * 8 + i] = bits[outputs[i]]
    }
    return segments
}

/** `segments` and `outputs` are the maps of an `LedMap`, without the colon. */
export async function startM5450Family(
    options: M5450FamilyOptions,
    segments: Buffer,
    outputs: Buffer,
): Promise<M5450Display> {
    const claims = new PinClaims(options)
    const enable = claims.optional("enable", options.enable)
    // Data rests low, so a clock can always be shared. Data can where enables tell the parts apart.
    const data = claims.required(
        "data",
        options.data,
        enable && "data with an enable",
    )
    const clock = claims.required("clock", options.clock, "clock")
    const colon = checkLength("colon", options.colon ?? [], 0, 2)
    const leds = Buffer.alloc(segments.length + colon.length)
    leds.blitAt(0, segments, 0, leds.length)
    for (let i = 0; i < colon.length; i++) {
        const bit = outputs[checkInteger("colon", colon[i], 1, 35)]
        if (!bit || leds.indexOf(bit) >= 0)
            throw new RangeError(`colon: ${colon[i]} is not a spare output`)
        leds[segments.length + i] = bit
    }
    const map = new LedMap(leds, outputs)
    const driver = new M5450Driver(map, data, clock, enable)
    const build = map.build(options.colonAfter)
    const display = new WiredDisplay(driver, build, options)
    const serve = planServices(display, options)
    if (options.dimmer)
        driver.dimmer = new Dimmer(options.dimmer, display.refresh)
    claims.commit()
    if (options.keepContent) {
        // Wires left floating would take in noise, or the frames of a part that shares them.
        enable?.setMode(GPIOMode.OutputHigh)
        clock.setMode(GPIOMode.OutputLow)
        data.setMode(GPIOMode.OutputLow)
    }
    await display.start(options)
    serve()
    return display
}
