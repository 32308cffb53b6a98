import assert from "node:assert/strict"
import { test } from "node:test"
import { verdict } from "../../tools/bench/soak-verdict"

const said = (seconds: number, limits: Record<string, number>) =>
    verdict(
        seconds,
        new Map(Object.entries(limits).map(([name, s]) => [name, s * 1e6])),
        450_000,
    ).join("\n")

test("a soak in which no display could have failed does not pass for a proof", () => {
    assert.match(
        said(60, { clock: 63 }),
        /^This soak is too short to prove anything: clock .* --minutes 3 or more\.$/,
    )
})

test("a display that it cannot judge is named", () => {
    assert.match(
        said(180, { sign: 3.5, date: 600 }),
        /^Passed: 180 .*\nBut .* too short: date could .* --minutes 21 /,
    )
})

test("under two minutes it says that a hang may not have had time to come", () => {
    for (const limits of [{ sign: 3.5 }, {}] as Record<string, number>[])
        assert.match(
            said(6, limits),
            /^Passed: 6 .*\nBut .* too short to prove/,
        )
})

test("the time that it advises is enough", () => {
    assert.match(said(180, { clock: 63 }), /^Passed: 180 .* 0\.45 s\.$/)
    assert.doesNotMatch(said(120, { sign: 3.5 }), /short/)
})
