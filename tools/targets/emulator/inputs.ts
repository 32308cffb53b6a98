import { readFileSync } from "node:fs"
import { UserError, userPath } from "../../command"
import { parseBootrom } from "./bootrom"
import { flashFromUf2 } from "./uf2"

type InputName = "runtime" | "bootrom"
export type InputPaths = Partial<Record<InputName, string>>

export interface Inputs {
    runtimePath: string
    /** A Pico's flash with the runtime and no program. */
    runtime: Buffer
    bootrom: Uint32Array
}

const SOURCES = {
    runtime: {
        variable: "PICO_RUNTIME",
        what: "the DeviceScript runtime for the Pico",
        url: "https://github.com/microsoft/devicescript-pico/releases/latest/download/devicescript-rp2040-pico.uf2",
    },
    bootrom: {
        variable: "PICO_BOOTROM",
        what: "the RP2040's boot ROM",
        url: "https://github.com/raspberrypi/pico-bootrom-rp2040/releases/download/b1/b1.elf",
    },
}

function pathOf(name: InputName, paths: InputPaths): string {
    return paths[name] || process.env[SOURCES[name].variable] || ""
}

/** Says which inputs have not been named and where to get them, or nothing if both have. */
export function missingInputs(paths: InputPaths = {}): string | undefined {
    const notes = (["runtime", "bootrom"] as const)
        .filter(name => !pathOf(name, paths))
        .map(name => {
            const { what, url, variable } = SOURCES[name]
            return `The emulator needs ${what}. Download\n  ${url}\nand name the file with --${name} FILE or in ${variable}.`
        })
    return notes.length ? notes.join("\n\n") : undefined
}

function read(name: InputName, path: string): Buffer {
    try {
        return readFileSync(path)
    } catch (error) {
        const { code } = error as NodeJS.ErrnoException
        throw new UserError(
            `Cannot read ${SOURCES[name].what} from ${path} (${code}).`,
        )
    }
}

/** Reads the files named by option or, failing that, by environment variable. */
export function readInputs(paths: InputPaths = {}): Inputs {
    const missing = missingInputs(paths)
    if (missing) throw new UserError(missing)
    const runtimePath = userPath(pathOf("runtime", paths))
    const bootromPath = userPath(pathOf("bootrom", paths))
    return {
        runtimePath,
        runtime: flashFromUf2(read("runtime", runtimePath), runtimePath),
        bootrom: parseBootrom(read("bootrom", bootromPath), bootromPath),
    }
}
