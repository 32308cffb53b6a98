import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { test } from "node:test"
import { ROOT } from "../../tools/toolchain"

test("a failing VM test fails npm test", () => {
    const { status, stdout } = spawnSync("npm test -- vm-programs", {
        cwd: ROOT,
        shell: true,
        encoding: "utf8",
        env: {
            ...process.env,
            VM_TESTS: "test/fixtures/failing",
            // Or the inner runner would report to this one instead of exiting.
            NODE_TEST_CONTEXT: undefined,
        },
    })
    assert.match(stdout, /Expected 3, got 2/)
    assert.equal(status, 1)
})
