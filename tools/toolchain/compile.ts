import { realpathSync } from "node:fs"
import { resolve } from "node:path"
import { keepBuild, keptBuild } from "./build-cache"
import { codeBytes, MOST_CODE_BYTES, TooMuchCode } from "./code-size"
import { CompileError } from "./compile-error"
import { runJob } from "./compiler"
import { hashInputs } from "./inputs"
import type { Build, Code, CompileOptions, Job } from "./job"
import type { BoardDefinition, Program } from "./program"
import {
    cliBundle,
    PACKAGE_NAME,
    projectRoot,
    requireSource,
    ROOT,
} from "./project"
import { readSettings } from "./settings"

/** The boards that the compiler knows by itself. */
export function stockBoards(): Promise<BoardDefinition[]> {
    return runJob({ bundle: cliBundle() })
}

async function buildCode(job: Job): Promise<Code> {
    const build = await runJob<Build>(job)
    const inputs = hashInputs(build.inputs)
    if (!build.program) throw new CompileError(build.errors, inputs)
    // A Buffer arrives from a thread as a plain array of bytes.
    const bytecode = Buffer.from(build.program.bytecode)
    const bytes = codeBytes(bytecode)
    if (bytes > MOST_CODE_BYTES) throw new TooMuchCode(bytes, inputs)
    const code = { ...build.program, bytecode, inputs }
    keepBuild(job, code)
    return code
}

async function compileFiles(
    entry: string,
    { project = projectRoot(), overlay = {}, stamped = false }: CompileOptions,
): Promise<Program> {
    const file = resolve(project, entry)
    if (!(file in overlay)) requireSource(file)
    const job: Job = {
        entry: file in overlay ? file : realpathSync(file),
        project: realpathSync(project),
        overlay,
        stamped,
        bundle: cliBundle(),
        library: { name: PACKAGE_NAME, root: ROOT },
    }
    const { settings, warnings, inputs } = readSettings(job.project, overlay)
    const code = keptBuild(job) ?? (await buildCode(job))
    return {
        ...code,
        settings,
        warnings,
        inputs: { ...code.inputs, ...inputs },
    }
}

/** Compiles a program as `devs build` does, unless it has been already. `entry` is absolute or relative to the project. */
export async function compile(
    entry: string,
    options: CompileOptions = {},
): Promise<Program> {
    try {
        const program = await compileFiles(entry, options)
        return {
            ...program,
            inputs: { ...program.inputs, ...options.inputs },
            warnings: [...program.warnings, ...(options.warnings ?? [])],
        }
    } catch (error) {
        if (error instanceof CompileError)
            Object.assign(error.inputs, options.inputs)
        throw error
    }
}
