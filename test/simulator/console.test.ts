import assert from "node:assert/strict"
import { test } from "node:test"
import { ProgramConsole } from "../../tools/targets/console"

const run = (message: string) => [
    "* start: program v0",
    "> hello",
    "! Unhandled exception",
    "DevS-SHA256: e59e",
    "* Exception: RangeError",
    `*  message: ${message}`,
    "*  at main_F0 (pc:16)",
    "! Unhandled exception",
    "* stop program",
]
const report = (message: string) => [
    "Unhandled exception",
    "Exception: RangeError",
    ` message: ${message}`,
    " at main_F0 (pc:16)",
]

function after(...logs: string[][]) {
    const output = new ProgramConsole()
    for (const line of logs.flat()) output.addLog(line)
    return { ...output, texts: output.lines.map(({ text }) => text) }
}

test("a crash that repeats stands once, below the latest output, with a count", () => {
    const { texts, crash, lines } = after(run("a"), run("a"), run("a"))
    assert.deepEqual(texts, [
        ...["hello", "hello", "hello"],
        ...report("a"),
        "The program has crashed in this way 3 times.",
    ])
    assert.deepEqual(crash, { lines: report("a"), count: 3 })
    // By its ids, a pipe knows that it has had the report.
    assert.deepEqual(lines.slice(3, 7), after(run("a")).lines.slice(1))
})

test("another crash is shown in full, and counted afresh", () => {
    const { texts, crash } = after(run("a"), run("a"), run("b"))
    assert.deepEqual(texts.slice(-6), [
        "The program has crashed in this way 2 times.",
        "hello",
        ...report("b"),
    ])
    assert.deepEqual(crash, { lines: report("b"), count: 1 })
})

test("a panic is a crash too", () => {
    const panic = ["! Exception: InfiniteLoop", "!  at f_F1 (pc:2)"]
    const stop = ["* stop program"]
    assert.deepEqual(after(panic, stop, panic, stop).crash, {
        lines: ["Exception: InfiniteLoop", " at f_F1 (pc:2)"],
        count: 2,
    })
})

test("a program's own words are no crash", () => {
    const { texts, crash } = after(["> Unhandled exception", "! Exception: x"])
    assert.deepEqual(texts, ["Unhandled exception", "Exception: x"])
    assert.equal(crash, undefined)
})
