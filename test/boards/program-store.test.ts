import assert from "node:assert/strict"
import { on } from "node:events"
import { test } from "node:test"
import {
    ESP32_STORE,
    programStore,
    RP2040_STORE,
} from "../../tools/boards/program-store"
import { compile, ROOT, Vm } from "../../tools/toolchain"

const bytecode = Buffer.alloc(32)
const json = (value: unknown) => Buffer.from(JSON.stringify(value))
const store = (settings: Record<string, Buffer>) =>
    programStore(RP2040_STORE.bytes, { bytecode, settings })

test("the runtime mounts the store, and a program reads and changes its settings", async t => {
    const program = await compile("test/boards/settings.devs.ts", {
        project: ROOT,
    })
    const settings = {
        CITY: json("Zürich"),
        "LEVEL ": json(0.5),
        LONG: json("x".repeat(225)),
    }
    const flash = programStore(RP2040_STORE.bytes, { ...program, settings })
    const vm = new Vm(program.bytecode, { flash })
    t.after(() => vm.stop())
    const lines = []
    for await (const [line] of on(vm, "log", {
        signal: AbortSignal.timeout(30_000),
    }))
        if (/^(>|!|\* Exception)/.test(line) && lines.push(line) === 2) break
    assert.deepEqual(lines, ["> Zürich 0.5 225", "> Oslo 0.5 225"])
})

test("Wi-Fi credentials are stored as the runtime's own, not as a program's settings", () => {
    const stored = store({ WIFI_SSID: json("home"), WIFI_PWD: json(12345678) })
    const valueOf = (key: string) => {
        const at = stored.indexOf(`${key}\0`)
        const [offset, size] = [16, 20].map(i => stored.readUInt32LE(at + i))
        return stored.toString("utf8", offset, offset + size)
    }
    assert.deepEqual(["wifi_ssid", "wifi_psk"].map(valueOf), [
        "home",
        "12345678",
    ])
    assert.equal(stored.includes("WIFI"), false)
})

test("what does not fit is refused", () => {
    assert.throws(() => store({ ÄÄÄÄÄÄÄ: json(1) }), /a name has 13 bytes/)
    assert.throws(
        () => store({ LONG: json("x".repeat(226)) }),
        /228 bytes as JSON, and 227 fit/,
    )
    const many = Object.fromEntries(
        Array.from({ length: 40 }, (_, i) => [`K${i}`, json("x".repeat(200))]),
    )
    assert.throws(() => store(many), /do not fit the board's 8192 bytes/)
    assert.doesNotThrow(() =>
        programStore(ESP32_STORE.bytes, { bytecode, settings: many }),
    )
    assert.throws(
        () =>
            programStore(RP2040_STORE.bytes, {
                bytecode: Buffer.alloc(120_000),
            }),
        /has room for 114560/,
    )
})
