import assert from "node:assert/strict"
import { once } from "node:events"
import { readFileSync, writeFileSync } from "node:fs"
import { createServer } from "node:net"
import { test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { startBench } from "../../tools/bench/test-bench"
import { benchFor, scratchFile } from "../support/bench"
import { eventually } from "../support/wait"

const DEVICE = "test/bench/device.devs.ts"
const lineWith = (text: string) =>
    readFileSync(DEVICE, "utf8")
        .split("\n")
        .findIndex(line => line.includes(text)) + 1

test("the same calls give the same results, however long the caller takes between them", async () => {
    const run = async (dawdleMs: number) => {
        const bench = await benchFor(DEVICE)
        const seen = []
        for (const ms of [0, 777, 5000]) {
            await delay(dawdleMs)
            const texts = bench.watch("meter", ms)
            await bench.input("dice")
            seen.push(await texts, await bench.read("meter"))
        }
        await delay(dawdleMs)
        await bench.reboot()
        await bench.input("dice")
        return { seen, log: bench.log }
    }
    const [quick, slow] = await Promise.all([run(0), run(100)])
    assert.deepEqual(slow, quick)
    assert.equal(new Set(quick.log.filter(line => / at /.test(line))).size, 4)
})

test("settings reach the program, a call resolves once it has acted, and a display heals", async () => {
    const bench = await benchFor(DEVICE, { settings: { GREETING: "CAP" } })
    assert.deepEqual(await bench.read("meter"), {
        text: "CAP",
        lit: [0x39, 0x77, 0x73],
        brightness: 1,
    })
    await bench.input("AIR", -2.5)
    assert.equal((await bench.read("meter")).text, "-2.5")
    assert.deepEqual(await bench.read("air"), { value: -2.5 })
    await bench.input("unused", true)
    assert.deepEqual(await bench.read("unused"), { value: 1 })

    await bench.input("air", 20)
    await bench.powerCycle("meter")
    assert.deepEqual(await bench.watch("meter", 3000), ["   ", "-2.5"])
    assert.deepEqual(bench.violations, [])
})

test("the servers on pins are no kinder than a board's", async () => {
    const bench = await benchFor(DEVICE)
    assert.deepEqual(bench.log, [
        "Warning: on a board, pump ignores initalActive, and starts open. Close it in the program.",
        "Warning: on a board, scaled ignores scale. Scale its reading in the program.",
        "Warning: on a board, moved takes its offset for its scale too. Add the offset in the program.",
        "On a board, knob needs a pull-up resistor of its own on each pin.",
        "On a board, unused needs a pull-up or pull-down resistor of its own.",
        "start 1",
        "levels 0 0",
    ])
    await bench.input("scaled", 0.5)
    await bench.input("moved", 0.5)
    await bench.input("dice")
    // As the Pico's runtime gives them on the emulator.
    assert.equal(bench.log.at(-1), "levels 0.5 0.257813")
    await bench.input("knob", 3)
    assert.deepEqual(await bench.read("pump"), { value: 1 })

    await bench.reboot()
    assert.deepEqual(bench.log.slice(-2), ["start 2", "levels 0 0"])
    for (const [name, value] of Object.entries({
        knob: 0,
        pump: 0,
        moved: 0.5,
    }))
        assert.deepEqual(await bench.read(name), { value }, name)
})

test("an exception rejects one call with its file and line, and the program restarts", async () => {
    const bench = await benchFor(DEVICE)
    await bench.input("crash")
    await assert.rejects(
        bench.advance(3_600_000),
        RegExp(`too late\n at .*${DEVICE}:${lineWith("too late")}\\)`),
    )
    assert.ok(!bench.log.includes("start 2"))
    await bench.advance(6000)
    assert.ok(bench.log.includes("start 2"))

    await assert.rejects(
        startBench(DEVICE, { settings: { FAIL: true } }),
        RegExp(`no start\n at .*${DEVICE}:${lineWith("no start")}\\)`),
    )
})

test("a program may reset its board, and one that never pauses is stopped", async () => {
    const bench = await benchFor(DEVICE, { settings: { STARTS: 3 } })
    assert.equal((await bench.read("meter")).text, "HI ")
    assert.ok(bench.log.includes("start 3"), `${bench.log}`)
    await assert.rejects(
        startBench(DEVICE, { settings: { HANG: true } }),
        RegExp(`InfiniteLoop\n at .*${DEVICE}:${lineWith("HANG")}\\)`),
    )
})

test("what cannot start says why", async () => {
    const wrong = scratchFile("wrong.ts")
    writeFileSync(wrong, "const a = 1\nconsole.log(b)\n")
    await assert.rejects(startBench(wrong), /wrong\.ts:2:\d+: .*'b'/)
    await assert.rejects(startBench("nowhere.ts"), /no program .*nowhere\.ts/)
    await assert.rejects(startBench(), /Name a program/)
    await assert.rejects(
        startBench(DEVICE, { realtime: true }),
        /Unknown option "realtime". The options are settings, realTime\./,
    )
    for (const [settings, why] of [
        [{ A_NAME_TOO_LONG: 1 }, /A_NAME_TOO_LONG is too long/],
        [{ LIMIT: NaN }, /LIMIT is NaN, which JSON cannot hold/],
        ["A=1", /settings is an object/],
    ])
        await assert.rejects(startBench(DEVICE, { settings }), why)
})

test("a wrong call says what is right, and the bench goes on until it is stopped", async () => {
    const bench = await benchFor(DEVICE)
    const known = /The inputs are .*knob.*\. The outputs are pump\.$/
    await assert.rejects(bench.input("meter"), known)
    await assert.rejects(bench.read("metre"), known)
    await assert.rejects(bench.watch("metre", 1), /The displays are meter\./)
    await assert.rejects(bench.powerCycle("knob"), /The displays are meter\.$/)
    await assert.rejects(bench.input("scaled", 2), /from 0 to 1/)
    await assert.rejects(bench.input("pump", 1), /is an output/)
    for (const ms of [-1, NaN, Infinity, "5", undefined])
        await assert.rejects(bench.advance(ms), RangeError)

    const waiting = assert.rejects(bench.advance(1e9), /has been stopped/)
    assert.equal((await bench.read("meter")).text, "HI ")
    await bench.stop()
    await waiting
    await assert.rejects(bench.read("meter"), /has been stopped/)
})

test("time stands still for a program that never rests too", async () => {
    const bench = await benchFor(DEVICE)
    await bench.input("busy")
    const before = Number((await bench.read("meter")).text)
    await delay(200)
    await bench.advance(1000)
    assert.equal(Number((await bench.read("meter")).text), before + 1)
})

test("only real time reaches a server", async t => {
    const server = createServer(socket => socket.end("42\n"))
    await once(server.listen(0, "127.0.0.1"), "listening")
    t.after(() => server.close())
    const settings = { PORT: server.address().port }

    const offline = await benchFor(DEVICE, { settings })
    await offline.input("dial")
    assert.match(offline.log.at(-3), /give startBench { realTime: true }/)
    assert.match(offline.log.at(-1), /network not available/)

    const online = await benchFor(DEVICE, { settings, realTime: true })
    await online.input("dial")
    await eventually(async () =>
        assert.equal((await online.read("meter")).text, "42 "),
    )
})
