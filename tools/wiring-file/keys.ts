// The keys that a display of each part takes. The reader and the schema are both made from these.
import type { Schema, Part, PinOption } from "../rig/parts"

export const LONGEST_TEXT = 4000

export interface PinKey extends PinOption {
    /** It has to be a pin that SPI can drive. */
    isSpi?: true
}

const SPI_UART_PINS: Record<string, PinKey> = {
    tx: {
        description:
            "The pin that leads to SDA. On a Pico: GP3, GP7, GP11, GP15, GP19 or GP27.",
        required: true,
        isSpi: true,
    },
}

const SPI_UART_OPTIONS: Record<string, Schema> = {
    inverted: {
        description:
            "The pin drives SDA through an inverting transistor. Default: false.",
        type: "boolean",
    },
    restsHigh: {
        description:
            "The pin rests high between transfers. Default: false, but on an ESP32-S2, S3 or C3 either level will do.",
        type: "boolean",
    },
}

/** The keys that go to `spiUart`, and not to the start function. */
export const SPI_UART_KEYS = Object.keys({
    ...SPI_UART_PINS,
    ...SPI_UART_OPTIONS,
})

const TEXT: Schema = {
    description: "What it shows at the start. Then there is no demo.",
    type: "string",
}

/** Options of the start functions that a wiring file does not take, and what to do instead. */
export const LEFT_OUT = new Map([
    ["roleName", "The display's own key is its role name."],
    ["uart", 'Give the pin as "tx". Any other UART needs a program.'],
    ["spi", "Another SPI port needs a program."],
    ["dimmer", "A dimmer needs a program."],
])

export function pinKeys(part: Part): Record<string, PinKey> {
    return part.uart ? { ...part.pins, ...SPI_UART_PINS } : part.pins
}

/** The keys that are neither `part` nor a pin. */
export function valueKeys(part: Part): Record<string, Schema> {
    return { ...part.options, ...(part.uart && SPI_UART_OPTIONS), text: TEXT }
}

export function requiredKeys(part: Part): string[] {
    const pins = Object.entries(pinKeys(part))
    return [
        ...pins.filter(([, { required }]) => required).map(([key]) => key),
        ...part.required,
    ]
}
