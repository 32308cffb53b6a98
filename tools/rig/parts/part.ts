import type { Module, PartWiring } from "../module"
import type { Colour } from "../picture"

/** A fragment of a JSON schema. */
export interface Schema {
    description?: string
    type?: string | string[]
    enum?: (string | number)[]
    minimum?: number
    maximum?: number
    items?: Schema
    minItems?: number
    maxItems?: number
}

/** An option of a `start…` function that takes pins. */
export interface PinOption {
    description: string
    required?: true
    /** It takes a list of so many. */
    count?: [fewest: number, most: number]
    /** One pin may stand for the list. */
    single?: true
    /** Other displays may have the pin for the same option. */
    shared?: "always" | "with enable"
    /** When it moves, the chip answers on the pins of this other option. */
    strobes?: string
}

/** What `check` says of digits that look the same with everything off and everything on. */
export type FrozenAdvice = Record<"dark" | "lit" | "mixed", string>

/** Each LED has an output of its own. */
export interface OutputsCheck {
    method: "outputs"
    /** How many the `segments` option can name: 0 if the digits are wired inside the part. */
    outputs: number
    /** The outputs of each digit, unless they simply count up. */
    usual?: number[][]
}

/** The digits share the pins of their segments, and each has a grid pin. */
interface GridsCheck {
    method: "grids"
}

/** The wrong LEDs are only named. */
interface NamesCheck {
    method: "names"
    advice: string
}

/** How `check` finds a wrong wire of a seven-segment part. */
export type SegmentCheck = (OutputsCheck | GridsCheck | NamesCheck) & {
    frozen: FrozenAdvice
    lacksColon?: true
}

/** What the bench needs to draw a display. */
export interface Descriptor<W extends PartWiring = PartWiring> {
    name: W["part"]
    /** As its datasheet has it. */
    title: string
    /** Of its LEDs on the bench, so that the parts can be told apart. */
    colour: Colour
    /** Of a part with digits. */
    check?: SegmentCheck
    /** Chip models on this wiring, with garbage that `seed` chooses. */
    build(wiring: W, seed: number): Module
}

/** All that the tools know of a part that the library has a `start…` function for. */
export interface Part<W extends PartWiring = PartWiring> extends Descriptor<W> {
    /** The names in its datasheets, in lower case and without dashes or spaces. */
    spellings: RegExp
    /** The name of that function. */
    start: string
    pins: Record<string, PinOption>
    /** It takes a `uart`. */
    uart?: true
    /** Its other options, as far as JSON can say them. */
    options: Record<string, Schema>
    /** Those of `options` that have no default. */
    required: string[]
    /** Those of `options` that say how the LEDs are wired, which `build` gets. */
    layout: string[]
}
