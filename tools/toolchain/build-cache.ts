// Compiling takes seconds, so a program is kept while all that it was made from stays the same.
import { spawnSync } from "node:child_process"
import { randomUUID } from "node:crypto"
import {
    mkdirSync,
    readdirSync,
    readFileSync,
    renameSync,
    writeFileSync,
} from "node:fs"
import { dirname, join } from "node:path"
import { deserialize, serialize } from "node:v8"
import { hash, haveChanged } from "./inputs"
import type { Code, Job } from "./job"
import { ROOT } from "./project"
import { contentOf } from "./text-file.mjs"

/** The files of ours that decide what the compiler makes. */
const WORKER_FILES = [
    "compiler-worker.mjs",
    "syntax-trees.mjs",
    "text-file.mjs",
]

interface Kept {
    surroundings: string
    code: Code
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
    const files = [
        join(dirname(bundle), "../package.json"),
        ...WORKER_FILES.map(name => join(ROOT, "tools/toolchain", name)),
    ]
    return JSON.stringify([
        files.map(file => hash(contentOf(file))),
        ["boards", "services"].map(name => namesIn(join(project, name))),
        stamped && git("describe", "--tags", "--always", "--dirty"),
    ])
}

function cacheFile(job: Job): string {
    const name = hash(JSON.stringify(job)).slice(0, 16)
    return join(job.project, ".devicescript/builds", name)
}

export function keptBuild(job: Job): Code | undefined {
    try {
        const kept: Kept = deserialize(readFileSync(cacheFile(job)))
        const isCurrent =
            kept.surroundings === surroundings(job) &&
            !haveChanged(kept.code.inputs)
        return isCurrent ? kept.code : undefined
    } catch {
        return undefined
    }
}

export function keepBuild(job: Job, code: Code): void {
    const kept: Kept = { surroundings: surroundings(job), code }
    const file = cacheFile(job)
    const unfinished = `${file}.${randomUUID()}`
    try {
        mkdirSync(dirname(file), { recursive: true })
        // A program may hold secrets.
        writeFileSync(unfinished, serialize(kept), { mode: 0o600 })
        renameSync(unfinished, file)
    } catch {
        // A project that cannot be written is compiled each time.
    }
}
