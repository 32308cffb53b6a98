import assert from "node:assert/strict"
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { after } from "node:test"
import { findBoard } from "../../tools/boards/board"
import { CompileError, ROOT } from "../../tools/toolchain"
import { sourceOf } from "../../tools/wiring-file"

mkdirSync(join(ROOT, ".devicescript"), { recursive: true })
const folder = mkdtempSync(join(ROOT, ".devicescript/wiring-"))
after(() => rmSync(folder, { recursive: true }))

export const METER = {
    part: "ltm8522",
    data: "GP16",
    clock: "GP17",
    enable: "GP18",
}
export const CLOCK = { part: "tm1652", tx: 19, digits: 4 }
export const SIGN = {
    part: "hdsp253x",
    data: [1, 2, 3, 4, 5, 6, 7, 8],
    address: [9, 10, 11, 12, 13],
    ce: 14,
}

/** Writes a file of these displays, or with just this content. */
export function wiringFile(content: object | string | Buffer): string {
    const path = join(folder, "displays.json")
    const isContent = typeof content === "string" || Buffer.isBuffer(content)
    writeFileSync(
        path,
        isContent ? content : JSON.stringify({ displays: content }, null, 4),
    )
    return path
}

/** The lines of the refusal, from the file's name on. */
export async function faultsOf(
    content: object | string | Buffer,
    board?: string,
): Promise<string[]> {
    const path = wiringFile(content)
    try {
        await sourceOf(path, board ? await findBoard(board) : undefined)
    } catch (error) {
        if (!(error instanceof CompileError)) throw error
        assert.ok(path in error.inputs, "saving the file would not reload it")
        return error.message
            .split("\n")
            .map(line => line.slice(line.indexOf("displays.json")))
    }
    assert.fail("The file is taken.")
}
