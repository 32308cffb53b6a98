import { printable } from "../../printable"
import {
    isInput,
    STAND_INS_CAPTION,
    type InputRequest,
    type Peripheral,
} from "../../rig/peripheral"

const LETTERS = "abcdefghijklmnopqrstuvwxyz"
/** Of a slider's hundred or more. */
const SLIDER_STEPS = 5

/** What a small letter and its capital do. */
const MEANINGS: Partial<Record<Peripheral["kind"], [string, string?]>> = {
    button: ["press", "hold"],
    switch: ["toggle"],
    knob: ["right", "left"],
    slider: ["more", "less"],
}

/** Gives each input a letter, which it keeps while the bench runs. */
export class InputKeys {
    private readonly names: string[] = []

    /** Such as `a press, A hold`. Empty for an output, and once the letters have run out. */
    legend(peripheral: Peripheral): string {
        if (!isInput(peripheral)) return ""
        const { name, kind } = peripheral
        if (!this.names.includes(name)) this.names.push(name)
        const letter = LETTERS[this.names.indexOf(name)]
        if (!letter) return ""
        const [small, capital] = MEANINGS[kind]!
        const second = capital ? `, ${letter.toUpperCase()} ${capital}` : ""
        return `${letter} ${small}${second}`
    }

    request(key: string, peripherals: Peripheral[]): InputRequest | undefined {
        const letter = key.toLowerCase()
        const name = this.names[[...LETTERS].indexOf(letter)]
        const input = peripherals.find(other => other.name === name)
        if (!input) return undefined
        const isCapital = key !== letter
        const direction = isCapital ? -1 : 1
        if (input.kind === "knob") return { name, steps: direction }
        if (input.kind === "slider")
            return { name, steps: direction * SLIDER_STEPS }
        if (input.kind === "button" && !isCapital) return { name }
        return { name, value: `${1 - input.value}` }
    }
}

/** A table under a caption, as plain text that is safe to print. */
export function drawPeripherals(
    peripherals: Peripheral[] = [],
    keys?: InputKeys,
): string[] {
    if (!peripherals.length) return []
    const rows = peripherals.map(peripheral => {
        const { name, what, state } = peripheral
        const legend = keys ? [keys.legend(peripheral)] : []
        // The state comes last, so that nothing moves when it changes.
        return [name, what, ...legend, state].map(cell => printable(cell))
    })
    const widths = rows[0].map((_, column) =>
        Math.max(...rows.map(row => row[column].length)),
    )
    const lines = rows.map(row =>
        row.map((cell, column) => `  ${cell.padEnd(widths[column])}`).join(""),
    )
    return ["", STAND_INS_CAPTION, ...lines.map(line => line.trimEnd())]
}
