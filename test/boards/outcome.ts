import assert from "node:assert/strict"

export interface Outcome {
    status: number
    output: string
}

export function assertSucceeds({ status, output }: Outcome): void {
    assert.equal(status, 0, output)
}

/** The command fails with a message that has all of these, and no stack trace. */
export function assertRefuses(outcome: Outcome, ...says: string[]): void {
    const { status, output } = outcome
    assert.equal(status, 1, output)
    for (const text of says)
        assert.ok(output.includes(text), `no "${text}" in:\n${output}`)
    assert.doesNotMatch(output, /^\s+at .*:\d+:\d+/m)
}
