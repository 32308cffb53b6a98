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
import type { Program } from "./program"
import { ROOT } from "./project"

interface Kept {
    surroundings: string
    hashes: Record<string, string>
    program: Required<Build>["program"]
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

/** Buffers arrive from a thread or a file as plain arrays of bytes. */
function toProgram({ program, hashes }: Kept): Program {
    const settings = Object.entries(program.settings)
    return {
        ...program,
        bytecode: Buffer.from(program.bytecode),
        settings: Object.fromEntries(
            settings.map(([name, value]) => [name, Buffer.from(value)]),
        ),
        inputs: Object.keys(hashes),
    }
}

export function keptBuild(job: Job): Program | undefined {
    try {
        const kept: Kept = deserialize(readFileSync(cacheFile(job)))
        const isCurrent =
            kept.surroundings === surroundings(job) &&
            Object.entries(kept.hashes).every(
                ([file, then]) => hash(textOf(file)) === then,
            )
        return isCurrent ? toProgram(kept) : undefined
    } catch {
        return undefined
    }
}

export function keepBuild(job: Job, { inputs, program }: Build): Program {
    const kept: Kept = {
        surroundings: surroundings(job),
        hashes: Object.fromEntries(
            Object.entries(inputs).map(([file, text]) => [file, hash(text)]),
        ),
        program: program!,
    }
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
    return toProgram(kept)
}
