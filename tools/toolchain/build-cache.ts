// Compiling takes seconds, so a program is kept while all that it was made from stays the same.
import { spawnSync } from "node:child_process"
import { createHash, randomUUID } from "node:crypto"
import {
    mkdirSync,
    readdirSync,
    readFileSync,
    renameSync,
    writeFileSync,
} from "node:fs"
import { dirname, join } from "node:path"
import { deserialize, serialize } from "node:v8"
import type { Build, Job } from "./compile"
import type { Inputs, Program } from "./program"
import { ROOT } from "./project"

interface Kept {
    surroundings: string
    program: Program
}

const hash = (value: unknown): string =>
    createHash("sha256").update(JSON.stringify(value)).digest("hex")

function textOf(file: string): string | null {
    try {
        return readFileSync(file, "utf8")
    } catch {
        return null
    }
}

function namesIn(folder: string): string[] {
    try {
        return readdirSync(folder)
    } catch {
        return []
    }
}

/** What a build depends on besides the files that it reads. */
function surroundings({ project, bundle, stamped }: Job): string {
    const git = (...args: string[]): string =>
        spawnSync("git", args, { cwd: project, encoding: "utf8" }).stdout
    return hash([
        textOf(join(dirname(bundle), "../package.json")),
        textOf(join(ROOT, "tools/toolchain/compiler-worker.mjs")),
        ["boards", "services"].map(name => namesIn(join(project, name))),
        stamped && git("describe", "--tags", "--always", "--dirty"),
    ])
}

function cacheFile(job: Job): string {
    return join(job.project, ".devicescript/builds", hash(job).slice(0, 16))
}

export function hashInputs(texts: Build["inputs"]): Inputs {
    return Object.fromEntries(
        Object.entries(texts).map(([file, text]) => [file, hash(text)]),
    )
}

export function haveChanged(inputs: Inputs): boolean {
    return Object.entries(inputs).some(
        ([file, then]) => hash(textOf(file)) !== then,
    )
}

export function keptBuild(job: Job): Program | undefined {
    try {
        const kept: Kept = deserialize(readFileSync(cacheFile(job)))
        const isCurrent =
            kept.surroundings === surroundings(job) &&
            !haveChanged(kept.program.inputs)
        return isCurrent ? kept.program : undefined
    } catch {
        return undefined
    }
}

export function keepBuild(job: Job, program: Program): void {
    const kept: Kept = { surroundings: surroundings(job), program }
    const file = cacheFile(job)
    const unfinished = `${file}.${randomUUID()}`
    try {
        mkdirSync(dirname(file), { recursive: true })
        // The settings may be secrets.
        writeFileSync(unfinished, serialize(kept), { mode: 0o600 })
        renameSync(unfinished, file)
    } catch {
        // A project that cannot be written is compiled each time.
    }
}
