// No compiler has checked the calls of a plain script.
import { inspect } from "node:util"

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i

export function checkType(
    what: string,
    value: unknown,
    type: "string" | "number" | "boolean",
): void {
    if (typeof value !== type)
        throw new TypeError(`${what} must be a ${type}, not ${inspect(value)}.`)
}

/** The library's methods have options that a call over Jacdac would silently lose. */
export function checkNoOptions(method: string, options: unknown): void {
    if (typeof options === "object")
        throw new TypeError(
            `${method} takes no options over Jacdac, but got ${inspect(options)}.`,
        )
}

/** As the library reads it: `Number` would take "" and null for 0. */
export function toNumber(value: unknown): number {
    if (typeof value === "number") return value
    const isDecimal = typeof value === "string" && DECIMAL.test(value.trim())
    return isDecimal ? Number(value) : NaN
}
