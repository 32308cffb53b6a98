// What the calls on a display send.
import type { Session } from "../bench/attach"
import { fitDecimal, numberAsText } from "../bus/decimals"
import {
    encodeMessage,
    numberWrite,
    PLAIN_DECIMAL,
    textWrite,
} from "../bus/writes"
import type { Job } from "./sender"

export function numberJob(value: number): Job {
    return ({ services, picture }) => [
        services.digits === undefined
            ? textWrite(services, numberAsText(picture, value))
            : // The service ignores NaN, but has dashes for this.
              numberWrite(
                  services,
                  `${Number.isNaN(value) ? Infinity : value}`,
              ),
    ]
}

export function textJob(session: Session, text: string): Job {
    const data = encodeMessage(text)
    return async ({ services }) => {
        if (services.text !== undefined || services.digits === undefined)
            return [textWrite(services, text)]
        // Loaded only now, since it brings the compiler and the VM.
        const { segmentTextWrites } = await import("./segment-text")
        return await segmentTextWrites(session.bus, services.digits, data)
    }
}

/** What a user has typed, as a number where it is one or has to be. */
export function typedJob(session: Session, typed: string): Job {
    return display => {
        const text = fitDecimal(display.picture, typed)
        return PLAIN_DECIMAL.test(text)
            ? [numberWrite(display.services, text)]
            : textJob(session, text)(display)
    }
}
