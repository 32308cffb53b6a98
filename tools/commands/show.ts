import { writeFileSync } from "node:fs"
import { UserError } from "../command"
import { connectClient } from "../bus/client"
import type { JDBus } from "../jacdac"
import { NoAnswer } from "../bus/services"
import { numberOrTextWrite, textWrite, type Write } from "../bus/writes"
import { CAPTIONS, type Picture, type Snapshot } from "../rig/picture"
import type { Outcome } from "../rig/recording"
import { TIME_NOTES } from "../rig/vcd"
import { endWithUser } from "../bench/lifetime"
import { parseRequest, USAGE, type Request } from "./show-arguments"
import { withBench } from "../bench/attach"
import { deliverToBoard, deliverToModel } from "../bench/deliver"
import { drawPart } from "../views/terminal/drawing"
import { printable } from "../printable"

type Source = Snapshot["source"]

function print(request: Request, picture: Picture, source: Source): void {
    const { part, json } = request
    if (json) {
        const shown =
            picture.kind === "message"
                ? { message: picture.message }
                : { lit: picture.lit }
        const note = source === "registers" ? { source } : {}
        // JSON.stringify leaves DEL and the C1 controls as they are.
        const escape = (char: string): string =>
            `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`
        console.log(
            printable(JSON.stringify({ part, ...shown, ...note }), escape),
        )
        return
    }
    const lines = drawPart(part, picture)
    if (picture.kind !== "message") {
        const hex = picture.lit.map(byte => byte.toString(16).padStart(2, "0"))
        lines.push(`lit: ${hex.join(" ")}`)
    }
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

async function show(
    bus: JDBus,
    request: Request,
    write: Write,
    source: Source,
): Promise<void> {
    const { part, text, vcd } = request
    if (source === "registers")
        return print(request, await deliverToBoard(bus, part, write), source)
    // Drivers send only changes. From a blank display, the waveform holds all of the text.
    if (vcd && text.trim()) await deliverToModel(bus, part, textWrite(part, ""))
    const outcome = await deliverToModel(bus, part, write)
    if (vcd) saveWaveform(vcd, outcome, TIME_NOTES[source])
    print(request, outcome.picture, source)
    for (const violation of outcome.violations)
        console.error(`Broken rule: ${printable(violation)}`)
}

export async function main(args: string[]): Promise<void> {
    const request = parseRequest(args)
    if (!request) return console.log(USAGE)
    endWithUser()
    // jacdac-ts talks through it, and standard output is for the result.
    console.debug = () => {}
    try {
        const write = numberOrTextWrite(request.part, request.text)
        await withBench(request.serial, async source => {
            const client = await connectClient()
            await show(client.bus, request, write, source).finally(client.close)
        })
    } catch (error) {
        if (error instanceof NoAnswer || error instanceof RangeError)
            throw new UserError(error.message)
        throw error
    }
}
