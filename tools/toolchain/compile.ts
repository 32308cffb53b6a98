import { existsSync, realpathSync } from "node:fs"
import { resolve } from "node:path"
import { UserError } from "../command"
import { printable } from "../printable"
import { hashInputs, keepBuild, keptBuild } from "./build-cache"
import { runJob } from "./compiler"
import type { BoardDefinition, Inputs, Program } from "./program"
import { cliBundle, PACKAGE_NAME, projectRoot, ROOT } from "./project"

export interface CompileOptions {
    /** The folder whose package.json, boards and services count. By default, the user's project. */
    project?: string
    /** Texts that the compiler reads in place of these files, which need not exist. */
    overlay?: Record<string, string>
    /** Puts git's present name for the project's state into the program, as a release needs. */
    stamped?: boolean
}

/** What compiler-worker.mjs is given. */
export interface Job extends Required<CompileOptions> {
    entry: string
    bundle: string
    library: { name: string; root: string }
}

/** What it gives back. `inputs` has the text of each file read, or null for one that was missing. */
export interface Build {
    errors: string[]
    inputs: Record<string, string | null>
    program?: Omit<Program, "inputs">
}

export class CompileError extends UserError {
    // Private, so that printing the error does not list them all.
    readonly #inputs: Inputs

    constructor(errors: string[], inputs: Inputs) {
        super(
            errors
                .flatMap(error => error.split("\n"))
                .map(line => printable(line))
                .join("\n"),
        )
        this.#inputs = inputs
    }

    get inputs(): Inputs {
        return this.#inputs
    }
}

export function requireProgram(file: string): void {
    if (!existsSync(file))
        throw new CompileError(
            [`There is no program ${file}.`],
            hashInputs({ [file]: null }),
        )
}

/** The boards that the compiler knows by itself. */
export function stockBoards(): Promise<BoardDefinition[]> {
    return runJob({ bundle: cliBundle() })
}

/** Compiles a program as `devs build` does, unless it has been already. `entry` is absolute or relative to the project. */
export async function compile(
    entry: string,
    {
        project = projectRoot(),
        overlay = {},
        stamped = false,
    }: CompileOptions = {},
): Promise<Program> {
    const file = resolve(project, entry)
    if (!(file in overlay)) requireProgram(file)
    const job: Job = {
        entry: file in overlay ? file : realpathSync(file),
        project: realpathSync(project),
        overlay,
        stamped,
        bundle: cliBundle(),
        library: { name: PACKAGE_NAME, root: ROOT },
    }
    const kept = keptBuild(job)
    if (kept) return kept
    const build = await runJob<Build>(job)
    const inputs = hashInputs(build.inputs)
    if (!build.program) throw new CompileError(build.errors, inputs)
    // Buffers arrive from a thread as plain arrays of bytes, and `KEY=` gives a setting no value.
    const settings = Object.entries(build.program.settings).filter(
        ([, value]) => value,
    )
    const program: Program = {
        ...build.program,
        bytecode: Buffer.from(build.program.bytecode),
        settings: Object.fromEntries(
            settings.map(([name, value]) => [name, Buffer.from(value)]),
        ),
        inputs,
    }
    keepBuild(job, program)
    return program
}
