import assert from "node:assert/strict"
import { test } from "node:test"
import type { LTM8522Model } from "../../src/virtual"
import { numberWrite, type Write } from "../../tools/bus/writes"
import { ControlCmd, SRV_RELAY } from "../../tools/jacdac"
import {
    CLIENT_WRITES,
    DOTS,
    SCROLL_VIEWS,
    stillPictures,
} from "../support/client-writes"
import { recordOf, storeSetting } from "../support/settings"
import { PARTS, simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { codes, get, named, set } from "./registers"

const { bus, rig, service, expectLit, messages } = await simulate(
    "test/jacdac/aged.devs.ts",
)
const DEMO_COUNTS_2 = [0, 0xbf, 0x5b]

async function send({ service: name, command, data }: Write) {
    await (await service(name)).sendCmdAsync(command, data)
}

/** Runs `cause`, and waits until the firmware has started all its displays anew. */
async function expectReboot(cause: () => Promise<unknown>, ms?: number) {
    const started = new Set<unknown>()
    const note = (display: unknown) => started.add(display)
    rig.on("added", note)
    await cause()
    await eventually(() => assert.equal(started.size, PARTS.length), ms)
    rig.off("added", note)
}

const age = async () =>
    set(await named(bus, SRV_RELAY, "ageing"), "active", true)
const cutPower = async () =>
    (await service("tm1652")).device.service(0).sendCmdAsync(ControlCmd.Reset)

test("a firmware that no client wrote to runs the demo again", async () => {
    await expectReboot(age)
    await expectLit("ltm8522", DEMO_COUNTS_2)
})

test("what clients wrote outlasts one planned reboot after another", async () => {
    for (const write of CLIENT_WRITES) await send(write)
    for (const view of SCROLL_VIEWS) await expectLit("tm1652", view)
    const before = stillPictures(rig)
    assert.deepEqual(before.ltm8522, [0xdb, 0x07, 0x5b])
    const meter = rig.model<LTM8522Model>("ltm8522")
    const views = new Set<string>()
    rig.on("edge", () => views.add(meter.lit().join()))
    for (let round = 0; round < 2; round++) {
        await expectReboot(age)
        for (const view of SCROLL_VIEWS) await expectLit("tm1652", view)
        assert.deepEqual(stillPictures(rig), before)
    }
    assert.deepEqual([...views], [before.ltm8522.join()], "it flickered")
    // The chips would have held these anyway.
    for (const name of ["ltm8522", "m5481"] as const)
        assert.deepEqual(await get(await service(name), "digits"), before[name])
    assert.deepEqual(await get(await service("hdsp253x_dots"), "dots"), DOTS)
    assert.equal(await get(await service("tsm5052_text"), "message"), "é°")
    assert.equal(
        await get(await service("tm1652_text"), "message"),
        "".padEnd(236, "17"),
    )
})

test("so does scrolling text on the HDSP", async () => {
    await set(await service("hdsp253x"), "message", "Fifty days")
    await expectReboot(age)
    // The chip may have held one view through the reboot.
    for (const view of ["fty days", "ty days ", "y days  "])
        await expectLit("hdsp253x", codes(view))
})

test("the reboot waits for a self test", async () => {
    await set(await service("hdsp253x"), "message", "Tested")
    const selfTest = await service("hdsp253x_selftest")
    await set(selfTest, "active", true)
    assert.ok(await get(selfTest, "active"))
    await expectReboot(age, 30_000)
    await expectLit("hdsp253x", codes("Tested  "))
    assert.deepEqual(rig.violations(), [])
})

test("the program's own setting has counted those reboots", () => {
    const counts = messages().filter(line => line.startsWith("planned reboots"))
    assert.equal(counts.at(-1), "planned reboots: 5")
})

test("any other restart brings the demo back, whatever the settings hold", async () => {
    await expectReboot(cutPower)
    await expectLit("ltm8522", DEMO_COUNTS_2)
    assert.doesNotMatch(messages().join("\n"), /stored content/)

    await send(numberWrite({ digits: "ltm8522" }, "111"))
    await expectLit("ltm8522", [0x06, 0x06, 0x06])
    await storeSetting(bus, "shown0", "\x02from the future")
    await expectReboot(cutPower)
    await expectLit("ltm8522", DEMO_COUNTS_2)
    assert.match(messages().join("\n"), /unknown version 2/)
    assert.deepEqual(rig.violations(), [])
})

test("a record that stops the program does so only once", async () => {
    const heapful = `[${Array(450).fill("[[[0]]]")}]`.slice(0, 3190)
    for (const [name, piece] of recordOf(heapful))
        await storeSetting(bus, name, piece)
    await expectReboot(cutPower, 30_000)
    await expectLit("ltm8522", DEMO_COUNTS_2)
    assert.match(messages().join("\n"), /OutOfMemory/)
})
