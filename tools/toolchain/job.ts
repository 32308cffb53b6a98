// What compile.ts and compiler-worker.mjs tell each other.
import type { Contents, Inputs } from "./inputs"
import type { Program } from "./program"

export interface CompileOptions {
    /** The folder whose package.json, boards, services and settings count. By default, the user's project. */
    project?: string
    /** Texts that the compiler reads in place of these files, which need not exist. */
    overlay?: Record<string, string>
    /** Puts git's present name for the project's state into the program, as a release needs. */
    stamped?: boolean
    /** The files that the overlay was made from. */
    inputs?: Inputs
    /** What the user should be told about those files. */
    warnings?: string[]
}

/** What to compile: a program on the disk, or one that was made in memory. */
export interface Source extends Pick<
    CompileOptions,
    "overlay" | "inputs" | "warnings"
> {
    entry: string
}

export interface Job extends Required<
    Omit<CompileOptions, "inputs" | "warnings">
> {
    entry: string
    bundle: string
    library: { name: string; root: string }
}

/** A program without its settings, which are read apart from it. */
export type Code = Omit<Program, "settings" | "warnings">

export interface Build {
    errors: string[]
    inputs: Contents
    program?: Omit<Code, "inputs">
}
