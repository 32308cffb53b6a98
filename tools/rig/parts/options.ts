// The options that several parts have.
import type { Schema } from "./part"

export const flag = (description: string): Schema => ({
    description,
    type: "boolean",
})

export const whole = (
    minimum: number,
    maximum: number,
    description?: string,
): Schema => ({ description, type: "integer", minimum, maximum })

export const list = (
    items: Schema,
    minItems: number,
    maxItems: number,
    description?: string,
): Schema => ({ description, type: "array", items, minItems, maxItems })

export const DISPLAY_OPTIONS: Record<string, Schema> = {
    scrollMs: whole(20, 60_000, "The time of one scroll step. Default: 300."),
    refreshMs: whole(
        0,
        3_600_000,
        "Sends the whole state this often, from 100, or 0 for never. Default: 2000.",
    ),
    brightness: {
        description: "The first level. Default: 1.",
        type: "number",
        minimum: 0,
        maximum: 1,
    },
    keepContent: flag(
        "Sends nothing until the first write, so that the chip keeps what it shows through a restart.",
    ),
}

export const SEGMENT_OPTIONS: Record<string, Schema> = {
    ...DISPLAY_OPTIONS,
    characterScreen: flag("Also serves a CharacterScreen, named NAME_text."),
    colonAfter: {
        description:
            "How many digits stand left of the colon. Default: half, rounded down.",
        type: "integer",
        minimum: 0,
    },
    relays: {
        description: "The spare outputs to serve as Relays, or true for all.",
        type: ["array", "boolean"],
        items: { type: "integer", minimum: 1 },
    },
}
