import assert from "node:assert/strict"
import { test } from "node:test"
import { Rig } from "../../tools/rig/rig"
import { ProbedRun } from "../../tools/targets/simulator/run"
import type { UsedFlash } from "../../tools/targets/simulator/stored-settings"
import { compile } from "../../tools/toolchain"
import { eventually } from "../support/wait"

const program = await compile("test/simulator/settings.devs.ts")

async function runWith(fromFiles: object, earlier?: UsedFlash) {
    const settings = Object.fromEntries(
        Object.entries(fromFiles).map(([name, value]) => [
            name,
            Buffer.from(`${value}`),
        ]),
    )
    const rig = new Rig("nominal")
    const run = new ProbedRun(
        { ...program, settings },
        rig,
        { madeUpTime: true },
        earlier,
    )
    const log: string[] = []
    run.on("log", line => log.push(line))
    await eventually(() => assert.ok(log.includes("> done")), 60_000).finally(
        () => run.stop(),
    )
    assert.ok(log.some(line => line.includes("gc done")))
    const found = log.flatMap(line => /^> (\w+=.*)/.exec(line)?.[1] ?? [])
    return { flash: run.flash, found: found.join(" ") }
}

test("what a program has written outlasts a reload, unless its line in .env has changed", async () => {
    const same = { overwritten: 1, deleted: 1, untouched: 1 }
    const first = await runWith({ ...same, edited: 1, dropped: 1 })
    const second = await runWith({ ...same, edited: 2, added: 2 }, first.flash)
    assert.equal(
        second.found,
        "count=300 overwritten=mine untouched=1 edited=2 added=2 WIFI_SSID=mine",
    )
})
