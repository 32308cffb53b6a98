import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { readFileSync, writeFileSync } from "node:fs"
import { test } from "node:test"
import { scratchFile } from "../support/bench"

test("the example of docs/models.md runs in plain Node", () => {
    const [, code] = /^```js\n(.*?)^```/ms.exec(
        readFileSync("docs/models.md", "utf8"),
    )!
    const file = scratchFile("models.mjs")
    writeFileSync(file, code)
    const { status, stderr } = spawnSync(process.execPath, [file], {
        encoding: "utf8",
    })
    assert.equal(status, 0, stderr)
})
