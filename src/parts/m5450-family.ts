import { LightBulb } from "@devicescript/core"
import { checkDistinct, checkLength } from "../checks"
import { M5450 } from "../chips/m5450"
import { M5450Layout, M5450Segments } from "../display/m5450/display"
import { M5450Display, SegmentOptions } from "../display/types"
import { checkRoomForServices } from "../services/base"
import { RelayServer } from "../services/relay"
import { serveSegments } from "../services/seven-segment"
import { Pin, PinClaims } from "../wire/pin"

export interface M5450FamilyOptions extends SegmentOptions {
    data: Pin
    clock: Pin
    /** DATA ENABLE. Leave it out when it is tied low. Parts that share data and clock each need one. */
    enable?: Pin
    /** A PWM light bulb that feeds the brightness input. Without it, any brightness above 0 is full. */
    dimmer?: LightBulb
    /** The spare outputs to serve as Relays, named `<roleName>_relay<output>`, or true for all. */
    relays?: number[] | boolean
}

/** A layout from a user's map. `bits` gives the frame bit of each output, from output 0. */
export function mapOutputs(digits: number[][], bits: Buffer): M5450Layout {
    checkLength("segments", digits, 0, 5)
    const segments = Buffer.alloc(digits.length * 8)
    const spares = Buffer.from(bits)
    const used: number[] = []
    for (let digit = 0; digit < digits.length; digit++) {
        const outputs = checkLength(`segments[${digit}]`, digits[digit], 7, 8)
        for (const output of outputs) used.push(output)
        checkDistinct("segments", used, bits.length - 1)
        for (let i = 0; i < outputs.length; i++) {
            segments[digit * 8 + i] = bits[outputs[i]]
            spares[outputs[i]] = 0
        }
    }
    return { segments, spares }
}

export async function startM5450Family(
    options: M5450FamilyOptions,
    layout: M5450Layout,
): Promise<M5450Display> {
    const claims = new PinClaims(options)
    const enable = claims.optional("enable", options.enable)
    // Data rests low, so a clock can always be shared. Data can where enables tell the parts apart.
    const chip = new M5450(
        claims.required("data", options.data, enable && "data with an enable"),
        claims.required("clock", options.clock, "clock"),
        enable,
    )
    const display = new M5450Segments(chip, layout, options)
    const relays = listRelays(options.relays, layout.spares)
    const ownServices = display.width && (options.characterScreen ? 2 : 1)
    if (relays.length)
        checkRoomForServices("relays", ownServices + relays.length)
    if (options.dimmer) display.dimWith(options.dimmer)
    claims.commit()
    await display.start(options)
    if (display.width) serveSegments(display, options)
    for (const output of relays)
        new RelayServer(display, output).serve(
            options.roleName,
            `_relay${output}`,
        )
    return display
}

function listRelays(relays: number[] | boolean, spares: Buffer): number[] {
    if (!relays) return []
    const all: number[] = []
    for (let output = 0; output < spares.length; output++)
        if (spares[output]) all.push(output)
    if (relays === true) return all
    for (const output of checkLength("relays", relays, 0, 35))
        if (all.indexOf(output) < 0)
            throw new RangeError(`relays: ${output} is not a spare output`)
    return checkDistinct("relays", relays, 35)
}
