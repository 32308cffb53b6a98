import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { UserError } from "../command"
import { ROOT } from "../toolchain"

const SUFFIX = "_displays.board.json"

/** A dev board with its reference wiring, read from `boards/NAME_displays.board.json`. */
export interface Board {
    /** What the user types: `pico`. */
    name: string
    /** What the DeviceScript CLI calls it: `pico_displays`. */
    id: string
    title: string
    /** The chip, as DeviceScript names it: `rp2040`, `esp32s3`. */
    chip: string
    /** The definition and the firmware's entry point, relative to the root. */
    file: string
    entry: string
    runtimeUrl: string
    /** Line name to pin name: `M5450_DATA` to `GP2`. */
    lines: Record<string, string>
    /** Pin name to GPIO number, for every pin that is safe to use. */
    pins: Record<string, number>
}

export function boardNames(): string[] {
    return readdirSync(join(ROOT, "boards"))
        .filter(file => file.endsWith(SUFFIX))
        .map(file => file.slice(0, -SUFFIX.length))
        .sort()
}

/** The known boards, one to a line. */
export function boardList(): string {
    return boardNames()
        .map(name => `  ${name.padEnd(9)} ${loadBoard(name).title}`)
        .join("\n")
}

export function loadBoard(name: string): Board {
    if (!boardNames().includes(name))
        throw new UserError(
            `There is no board ${JSON.stringify(name)}. Choose one of:\n${boardList()}`,
        )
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
        lines: definition.$pins,
        pins: definition.pins,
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
