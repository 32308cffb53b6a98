import { readdirSync } from "node:fs"
import { join } from "node:path"
import { UserError } from "../tools/command"
import { ROOT } from "../tools/toolchain"
import { runNodeOrExit } from "./node"

/** Runs every `.test.ts` file, or those whose path contains one of the words. */
export function main(words: string[]): void {
    const files = readdirSync(join(ROOT, "test"), {
        recursive: true,
        encoding: "utf8",
    })
        .map(file => join("test", file))
        .filter(file => file.endsWith(".test.ts"))
        .filter(file => !words.length || words.some(w => file.includes(w)))
    if (!files.length)
        throw new UserError(`No test file matches ${words.join(" or ")}.`)
    // One file at a time: the VM dials fixed ports and the compiler has one output folder.
    runNodeOrExit([
        "--import=tsx",
        "--test",
        "--test-concurrency=1",
        "--test-reporter=spec",
        ...files.sort(),
    ])
}
