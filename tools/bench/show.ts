import { writeFileSync } from "node:fs"
import { fitDecimal } from "../bus/decimals"
import { dialHub } from "../bus/link"
import {
    encodeMessage,
    PLAIN_DECIMAL,
    numberOrTextWrite,
    type Write,
} from "../bus/writes"
import { UserError } from "../command"
import type { JDBus } from "../jacdac"
import { printable } from "../printable"
import {
    CAPTIONS,
    type DisplayView,
    type Picture,
    type Snapshot,
} from "../rig/picture"
import type { Outcome } from "../rig/recording"
import { TIME_NOTES } from "../rig/vcd"
import { typeset } from "../targets/simulator/typeset"
import { drawDisplay } from "../views/terminal/drawing"
import { withBench, type Where } from "./attach"
import { withCrashReport } from "./crash-report"
import { deliverToBoard, deliverToModel } from "./deliver"
import { findDisplay } from "./find-display"
import { recordWrites } from "./record"

export interface ShowRequest extends Where {
    name: string
    /** Without it, nothing is written. */
    text?: string
    json?: boolean
    vcd?: string
}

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

function print(
    display: DisplayView,
    source: Snapshot["source"],
    json?: boolean,
): void {
    const { name, picture } = display
    if (json) {
        const facts = {
            part: name,
            ...factsOf(picture),
            source: source === "registers" ? source : undefined,
        }
        // JSON.stringify leaves DEL and the C1 controls as they are.
        const escape = (char: string): string =>
            `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`
        return console.log(printable(JSON.stringify(facts), escape))
    }
    const lines = drawDisplay(display)
    if (picture.kind !== "message" && picture.lit.length)
        lines.push(
            `lit: ${picture.lit.map(byte => byte.toString(16).padStart(2, "0")).join(" ")}`,
        )
    console.log([...lines, CAPTIONS[source]].join("\n"))
}

function saveWaveform(file: string, outcome: Outcome, note: string): void {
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

async function writesFor(
    { services, picture }: DisplayView,
    typed?: string,
): Promise<Write[]> {
    if (typed === undefined) return []
    const text = fitDecimal(picture, typed)
    try {
        const { digits } = services
        if (
            services.text !== undefined ||
            digits === undefined ||
            PLAIN_DECIMAL.test(text)
        )
            return [numberOrTextWrite(services, text)]
        return await typeset(await dialHub(), digits, encodeMessage(text))
    } catch (error) {
        throw error instanceof RangeError ? new UserError(error.message) : error
    }
}

async function showOn(
    bus: JDBus,
    source: Snapshot["source"],
    { name, text, json, vcd }: ShowRequest,
): Promise<void> {
    const display = await findDisplay(name)
    const writes = await writesFor(display, text)
    if (source === "registers") {
        const picture = await deliverToBoard(bus, display.name, writes)
        return print({ ...display, picture }, source, json)
    }
    const deliver = (writes: Write[]): Promise<Outcome> =>
        deliverToModel(bus, display.name, writes)
    const outcome = vcd
        ? await recordWrites(deliver, display, writes, Boolean(text?.trim()))
        : await deliver(writes)
    if (vcd) saveWaveform(vcd, outcome, TIME_NOTES[source])
    print({ ...display, picture: outcome.picture }, source, json)
    for (const violation of outcome.violations)
        console.error(`Broken rule: ${printable(violation)}`)
}

/** Writes to a display, if there is text, and prints what is lit then. */
export function show(request: ShowRequest): Promise<void> {
    return withBench(request, (bus, source) =>
        withCrashReport(() => showOn(bus, source, request)),
    )
}
