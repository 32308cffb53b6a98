// The files that a program is made from, and whether they have changed since.
import { createHash } from "node:crypto"
import { contentOf } from "./text-file.mjs"

/** The bytes of each file that was read, or null for one that could not be. */
export type Contents = Record<string, Uint8Array | null>

/** The hash of every file that a program was made from, or that would change it by appearing. */
export type Inputs = Record<string, string>

export function hash(content: Uint8Array | string | null): string {
    if (content === null) return "missing"
    return createHash("sha256").update(content).digest("hex")
}

export function hashInputs(contents: Contents): Inputs {
    return Object.fromEntries(
        Object.entries(contents).map(([file, bytes]) => [file, hash(bytes)]),
    )
}

export function haveChanged(inputs: Inputs): boolean {
    return Object.entries(inputs).some(
        ([file, then]) => hash(contentOf(file)) !== then,
    )
}
