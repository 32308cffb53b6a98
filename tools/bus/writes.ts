// What a client can send to a display. Runs in Node and in the bench page.
import {
    CharacterScreenReg,
    CMD_SET_REG,
    JD_SERIAL_MAX_PAYLOAD_SIZE,
    jdpack,
    RelayReg,
    SevenSegmentDisplayCmd,
    SevenSegmentDisplayReg,
    SystemReg,
} from "../jacdac"
import { fitDecimal, type Cells } from "./decimals"

const UTF8 = new TextEncoder()
const FULL_BRIGHTNESS = 0xffff
const ONLY_OUTPUTS = "This display has no characters, only outputs."
// As a number prints: a zero in front or behind would be lost on the way.
export const PLAIN_DECIMAL = /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/

/** One packet for the service with this instance name. */
export interface Write {
    service: string
    command: number
    data: Uint8Array
}

/** The instance names of a display's SevenSegmentDisplay, CharacterScreen and DotMatrix, and of those of `serveControls`. */
export interface Services {
    digits?: string
    text?: string
    dots?: string
    blink?: string
    notice?: string
    selfTest?: string
}

/** Throws a RangeError for text that no `message` register would take. */
export function encodeMessage(text: string): Uint8Array {
    // The firmware would ignore the whole message. Half a surrogate pair is encoded as U+FFFD.
    if (/[\ufffd\p{Surrogate}]/u.test(text))
        throw new RangeError("The text is not valid UTF-8, or holds U+FFFD.")
    const data = UTF8.encode(text)
    if (data.length > JD_SERIAL_MAX_PAYLOAD_SIZE)
        throw new RangeError(
            `The text is ${data.length} bytes of UTF-8. A Jacdac packet holds ${JD_SERIAL_MAX_PAYLOAD_SIZE}.`,
        )
    return data
}

/** The firmware has the fonts: a numeric part takes text through a character screen of its own. */
export function textWrite(services: Services, text: string): Write {
    if (services.text === undefined)
        throw new RangeError(
            services.digits === undefined
                ? ONLY_OUTPUTS
                : "This display takes only numbers. For text, start it with characterScreen: true.",
        )
    return messageWrite(services.text, text)
}

function messageWrite(service: string, text: string): Write {
    return {
        service,
        command: CMD_SET_REG | CharacterScreenReg.Message,
        data: encodeMessage(text),
    }
}

/** A character screen has no command for numbers, so the HDSP gets the digits as they were typed. */
export function numberWrite(services: Services, number: string): Write {
    if (services.digits === undefined) return textWrite(services, number)
    return {
        service: services.digits,
        command: SevenSegmentDisplayCmd.SetNumber,
        data: jdpack("f64", [Number(number)]),
    }
}

export function numberOrTextWrite(services: Services, text: string): Write {
    return (PLAIN_DECIMAL.test(text) ? numberWrite : textWrite)(services, text)
}

/** What a user has typed, as a number where it is one or has to be. */
export function typedWrite(
    { services, picture }: { services: Services; picture: Cells },
    typed: string,
): Write {
    return numberOrTextWrite(services, fitDecimal(picture, typed))
}

export function segmentsWrite(service: string, cells: Uint8Array): Write {
    const command = CMD_SET_REG | SevenSegmentDisplayReg.Digits
    return { service, command, data: cells }
}

export function colonWrite(service: string, isLit: boolean): Write {
    const command = CMD_SET_REG | SevenSegmentDisplayReg.DoubleDots
    return { service, command, data: Uint8Array.of(Number(isLit)) }
}

/** The service that takes what any display can do. */
export function mainService({ digits, text }: Services): string {
    const service = digits ?? text
    if (service === undefined) throw new RangeError(ONLY_OUTPUTS)
    return service
}

/** An empty value clears `digits` and `message` alike. */
export function blankWrite(services: Services): Write {
    return {
        service: services.text ?? mainService(services),
        command: CMD_SET_REG | SystemReg.Value,
        data: new Uint8Array(),
    }
}

export function brightnessWrite(service: string, level: number): Write {
    return {
        service,
        command: CMD_SET_REG | SystemReg.Intensity,
        data: jdpack("u16", [Math.round(level * FULL_BRIGHTNESS)]),
    }
}

export function decodeBrightness(register: Uint8Array): number {
    return (register[0] | (register[1] << 8)) / FULL_BRIGHTNESS
}

export type Control = "blink" | "notice" | "selfTest"

/** Throws a RangeError that says how to add the service, if the display lacks it. */
export function controlOf(services: Services, control: Control): string {
    const service = services[control]
    if (service !== undefined) return service
    if (control === "selfTest" && services.digits !== undefined)
        throw new RangeError("Only an HDSP-253x has a self test.")
    const purpose = {
        blink: "blinking",
        notice: "notices",
        selfTest: "its self test",
    }[control]
    throw new RangeError(
        `This display has no Jacdac service for ${purpose}. Give it a roleName and call serveControls(display) in the program, or flash the ready firmware or a wiring file.`,
    )
}

export function relayWrite(service: string, isClosed: boolean): Write {
    return {
        service,
        command: CMD_SET_REG | RelayReg.Active,
        data: Uint8Array.of(Number(isClosed)),
    }
}

export function blinkWrite(services: Services, on: boolean): Write {
    return relayWrite(controlOf(services, "blink"), on)
}

/** Empty text dismisses the notice that is showing. */
export function noticeWrite(services: Services, text: string): Write {
    return messageWrite(controlOf(services, "notice"), text)
}
