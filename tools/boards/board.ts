import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { UserError } from "../command"
import { ROOT, stockBoards, type BoardDefinition } from "../toolchain"

const SUFFIX = "_displays.board.json"

/** The chips on which DeviceScript's last release does not start. */
export const DOES_NOT_BOOT: Record<string, string | undefined> = {
    esp32c3: "ESP32-C3 revision 1.1",
    esp32s3: "ESP32-S3 modules with octal flash (WROOM-2)",
}

/** Pins that the compiler's definition of a board has gained since the last release of its runtime, 2.16.1. */
const UNRELEASED_PINS: Record<string, string[] | undefined> = {
    kittenbot_grapebit_esp32c3: ["LED"],
}

/** A board for which DeviceScript has a runtime. */
export interface Board {
    /** What the user types: `pico`, `seeed_xiao_esp32c3`. */
    name: string
    title: string
    /** The chip, as DeviceScript names it: `rp2040`, `esp32s3`. */
    chip: string
    runtimeUrl: string
    /** Pins that its runtime must know. */
    pinNames: string[]
}

/** A board with ready firmware and its wiring, read from `boards/NAME_displays.board.json`. */
export interface WiredBoard extends Board {
    /** What the DeviceScript compiler calls it: `pico_displays`. */
    id: string
    /** The definition and the firmware's entry point, relative to the root. */
    file: string
    entry: string
    /** Signal name to pin name: `M5450_DATA` to `GP2`. */
    signals: Record<string, string>
    /** Pin name to GPIO number, for every pin that is safe to use. */
    pins: Record<string, number>
}

export function isWired(board: Board): board is WiredBoard {
    return "signals" in board
}

/** The boards with ready firmware. */
export function boardNames(): string[] {
    return readdirSync(join(ROOT, "boards"))
        .filter(file => file.endsWith(SUFFIX))
        .map(file => file.slice(0, -SUFFIX.length))
        .sort()
}

/** The boards with ready firmware, one to a line. */
export function boardList(): string {
    return boardNames()
        .map(loadBoard)
        .map(({ name, title, chip }) => {
            const limit = DOES_NOT_BOOT[chip]
            return `  ${name.padEnd(9)} ${title}${limit ? `, but not ${limit}` : ""}`
        })
        .join("\n")
}

/** One of `boardNames`. */
export function loadBoard(name: string): WiredBoard {
    const file = `boards/${name}${SUFFIX}`
    const definition = readDefinition(file)
    return {
        name,
        id: `${name}_displays`,
        title: definition.devName,
        chip: definition.archId,
        file,
        entry: `src/main${name}.ts`,
        runtimeUrl: definition.$fwUrl,
        pinNames: Object.values(definition.$pins),
        signals: definition.$pins,
        pins: definition.pins,
    }
}

/** A board with ready firmware by its name, or one of DeviceScript's by its id. */
export async function findBoard(name: string): Promise<Board> {
    if (boardNames().includes(name)) return loadBoard(name)
    const stock = (await stockBoards()).map(stockBoard)
    const board = stock.find(board => board.name === name)
    if (board) return board
    const stockList = stock
        .filter(({ name }) => !boardNames().includes(name))
        .map(({ name, title }) => `  ${name.padEnd(27)} ${title}`)
    throw new UserError(
        [
            `There is no board ${JSON.stringify(name)}. Choose one of:`,
            boardList(),
            "or one of DeviceScript's own, whose ESP32-C3 and S3 have the same limits:",
            ...stockList,
        ].join("\n"),
    )
}

export function stockBoard(definition: BoardDefinition): Board {
    const unreleased = UNRELEASED_PINS[definition.id] ?? []
    return {
        name: definition.id,
        title: definition.devName,
        chip: definition.archId,
        runtimeUrl: `${definition.$fwUrl}`,
        // Other keys are comments and internal pins.
        pinNames: Object.keys(definition.pins ?? {}).filter(
            key => /^\w+$/.test(key) && !unreleased.includes(key),
        ),
    }
}

interface Definition {
    devName: string
    archId: string
    $fwUrl: string
    $pins: Record<string, string>
    pins: Record<string, number>
}

function readDefinition(file: string): Definition {
    let definition: Partial<Definition> | null
    try {
        definition = JSON.parse(readFileSync(join(ROOT, file), "utf8"))
    } catch (error) {
        throw new UserError(`${file}: ${(error as Error).message}`)
    }
    for (const key of ["devName", "archId", "$fwUrl", "$pins", "pins"] as const)
        if (!definition?.[key]) throw new UserError(`${file} has no "${key}".`)
    return definition as Definition
}

/** An RP2040 takes a UF2 file; the ESP32 chips take a binary, through esptool. */
export function takesUf2(board: Board): boolean {
    return board.chip.startsWith("rp2040")
}
