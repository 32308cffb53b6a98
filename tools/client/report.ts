// What `show` prints and saves.
import { writeFileSync } from "node:fs"
import { UserError } from "../command"
import { printable, unicodeEscape } from "../printable"
import {
    CAPTIONS,
    type DisplayView,
    type Picture,
    type Snapshot,
} from "../rig/picture"
import type { Outcome } from "../rig/recording"
import { drawDisplay } from "../views/terminal/drawing"

/** The colon only on a module with one, and spare outputs only if some are on. */
function factsOf(picture: Picture): object {
    if (picture.kind === "message") return { message: picture.message }
    if (picture.kind === "matrix") return { lit: picture.lit }
    const outputs = picture.outputs
        .filter(({ on }) => on)
        .map(({ number }) => number)
    return {
        lit: picture.lit,
        colon: picture.colons.length
            ? picture.colons.some(({ lit }) => lit.includes(true))
            : undefined,
        outputs: outputs.length ? outputs : undefined,
    }
}

export function printDisplay(
    display: DisplayView,
    source: Snapshot["source"],
    json?: boolean,
): void {
    const { name, picture } = display
    if (json) {
        const facts = {
            part: name,
            ...factsOf(picture),
            text: picture.text,
            brightness: Number(picture.brightness.toFixed(3)),
            source: source === "registers" ? source : undefined,
        }
        // JSON.stringify leaves DEL and the C1 controls as they are.
        return console.log(printable(JSON.stringify(facts), unicodeEscape))
    }
    const lines = drawDisplay(display)
    if (picture.kind !== "message" && picture.lit.length)
        lines.push(
            `lit: ${picture.lit.map(byte => byte.toString(16).padStart(2, "0")).join(" ")}`,
        )
    if (!display.lacksModel) lines.push(CAPTIONS[source])
    console.log(lines.join("\n"))
}

export function saveWaveform(
    file: string,
    outcome: Outcome,
    note: string,
): void {
    try {
        writeFileSync(file, outcome.vcd)
    } catch (error) {
        const why = printable((error as Error).message)
        throw new UserError(`The waveform could not be saved: ${why}`)
    }
    console.error(`Wrote ${printable(file)}. ${note}`)
    if (!outcome.active)
        console.error(
            "It holds nothing for this part: the display looked like this already, so the driver sent nothing.",
        )
}
