// The program that a wiring file stands for: the ready firmware, with the file's displays.
import { join } from "node:path"
import { takesUf2 } from "../boards/board"
import { unicodeEscape } from "../printable"
import { ROOT } from "../toolchain"
import type { Entry } from "./displays"
import type { Header } from "./header"
import { pinKeys, SPI_UART_KEYS } from "./keys"

export interface Generated {
    /** Its path, beside the wiring file. It is in the compiler's memory only. */
    entry: string
    text: string
    /** The display that each line starts, by the line's number. */
    entries: Map<number, Entry>
}

/** The compiler and our tools search a program's text, so a string shows them only letters and digits. */
function literal(value: unknown): string {
    if (typeof value !== "string") return JSON.stringify(value)
    return `"${value.replace(/[^\w ]/g, unicodeEscape)}"`
}

function expressionOf(entry: Entry, key: string, header: Header): string {
    const value = entry.valueOf(key)
    if (!pinKeys(entry.part)[key]) return literal(value)
    const pin = (given: unknown): string =>
        `pins.${header.identifierOf(header.gpioOf(given as string | number)!)}`
    return Array.isArray(value) ? `[${value.map(pin)}]` : pin(value)
}

/** They are functions of the library. A part that takes fonts has them all, unless the file chooses. */
function fontsOf(entry: Entry): string[] {
    const all = entry.part.options.fonts?.items?.enum ?? []
    return (entry.valueOf("fonts") ?? all) as string[]
}

function startOf(entry: Entry, header: Header): string {
    const keys = [...entry.values.keys()].filter(
        key => key !== "text" && key !== "fonts",
    )
    const members = (keys: string[]): string[] =>
        keys.map(key => `${key}: ${expressionOf(entry, key, header)}`)
    const ofUart = keys.filter(key => SPI_UART_KEYS.includes(key))
    const options = [
        ...members(keys.filter(key => !ofUart.includes(key))),
        ...(ofUart.length ? [`uart: spiUart({ ${members(ofUart)} })`] : []),
        ...(entry.part.options.fonts ? [`fonts: [${fontsOf(entry)}]`] : []),
    ]
    const args = [
        literal(entry.name),
        entry.part.start,
        `{ ${options} }`,
        ...(entry.values.has("text") ? [literal(entry.valueOf("text"))] : []),
    ]
    return `await firmware.add(${args})`
}

export function programFor(
    path: string,
    entries: Entry[],
    header: Header,
): Generated {
    const from = (file: string): string => JSON.stringify(join(ROOT, file))
    const imports = new Set([
        ...["keepAwake", "spiUart"],
        ...entries.flatMap(entry => [entry.part.start, ...fontsOf(entry)]),
    ])
    const head = [
        `import { pins } from "@dsboard/${header.definition.id}"`,
        `import { ${[...imports]} } from ${from("src/index")}`,
        `import { startFirmware } from ${from("src/firmware/firmware")}`,
        ...(takesUf2(header.board) ? ["keepAwake()"] : []),
        "const firmware = await startFirmware()",
    ]
    const starts = entries.map(entry => startOf(entry, header))
    return {
        entry: `${path}.ts`,
        text: [...head, ...starts, "await firmware.run()"].join("\n"),
        entries: new Map(
            entries.map((entry, index) => [head.length + index + 1, entry]),
        ),
    }
}
