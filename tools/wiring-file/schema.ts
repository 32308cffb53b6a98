// What wiring.schema.json holds, with which editors complete and check a wiring file.
import { PARTS, type Part } from "../rig/parts"
import { pinKeys, requiredKeys, valueKeys, type PinKey } from "./keys"

const PIN = { type: ["string", "integer"] }

function pinSchema({ description, count, single }: PinKey): object {
    if (!count) return { description, ...PIN }
    const [minItems, maxItems] = count
    const type = single ? ["array", ...PIN.type] : "array"
    return { description, type, items: PIN, minItems, maxItems }
}

/** A schema's pattern has no flags, so each character is given in both cases, with any dash or space after it. */
function patternOf({ spellings }: Part): string {
    return spellings.source.replace(/\[(.*?)\]|\w/g, (one, several) => {
        const characters: string = several ?? one
        const upper = characters.replace(/[^a-z]/g, "").toUpperCase()
        return `([${characters}${upper}][ -]*)`
    })
}

function partSchema(part: Part): object {
    const pins = Object.entries(pinKeys(part)).map(([key, pin]) => [
        key,
        pinSchema(pin),
    ])
    return {
        if: {
            properties: { part: { pattern: patternOf(part) } },
            required: ["part"],
        },
        then: {
            properties: {
                part: true,
                ...Object.fromEntries(pins),
                ...valueKeys(part),
            },
            required: requiredKeys(part),
            additionalProperties: false,
        },
    }
}

export function wiringSchema(): object {
    const part = {
        description: `One of ${PARTS.map(({ title }) => title).join(", ")}.`,
        type: "string",
        anyOf: [
            { enum: PARTS.map(({ name }) => name) },
            ...PARTS.map(part => ({ pattern: patternOf(part) })),
        ],
    }
    return {
        $schema: "http://json-schema.org/draft-07/schema#",
        $comment:
            "Made by tools/wiring-file/schema.ts. UPDATE_SCHEMA=1 npm test -- schema writes it again.",
        title: "A wiring file for led-displays",
        allowComments: true,
        allowTrailingCommas: true,
        type: "object",
        properties: {
            $schema: { type: "string" },
            displays: {
                description:
                    'The displays by their role names. A pin is the board\'s name for it, such as "GP16", or a GPIO number.',
                type: "object",
                minProperties: 1,
                additionalProperties: {
                    type: "object",
                    properties: { part },
                    required: ["part"],
                    allOf: PARTS.map(partSchema),
                },
            },
        },
        required: ["displays"],
        additionalProperties: false,
    }
}
