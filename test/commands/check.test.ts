import assert from "node:assert/strict"
import { test } from "node:test"
import { launch } from "../support/command"

async function check(name: string, answers: string) {
    const command = launch("check", name)
    command.child.stdin!.end(answers)
    return { status: await command.ended, ...command }
}

test("check starts the bench, and draws what it lights beside what it should", async () => {
    const { status, stdout, stderr } = await check("m5481", "y\n".repeat(11))
    assert.equal(status, 0, stderr)
    assert.match(
        stdout,
        /\n {2}( +\|){2}\n\nThe bench lights:\n *\n( +\|){2} *\n *\nLit: only segment b/,
    )
    assert.match(stdout, /\nEverything lit as it should.\n$/)
})

test("check fails when the answers end early", async () => {
    const { status, stdout, stderr } = await check("hdsp253x", "\n")
    assert.equal(status, 1)
    assert.match(stdout, /Every cell shows h/)
    assert.equal(stderr, "The answers ended before the check did.\n")
})
