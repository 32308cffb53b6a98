import assert from "node:assert/strict"
import { readFileSync, rmSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { findBoard } from "../../tools/boards/board"
import { ROOT } from "../../tools/toolchain"
import { fakeRuntime, flashAfter } from "../boards/images"
import { assertRefuses, assertSucceeds } from "../boards/outcome"
import { Sandbox } from "../boards/sandbox"

const box = new Sandbox()
const example = readFileSync(join(ROOT, "examples/displays.json"))

async function run(command: string, board: string, rest: string) {
    box.write("runtime", fakeRuntime(await findBoard(board)))
    return await box.run(`${command} ${board} ${rest} --runtime runtime`)
}

test("flash takes a project's displays.json, and writes a firmware with just its parts that keeps a Pico awake", async () => {
    rmSync(box.path("src"), { recursive: true })
    box.write("displays.json", example)
    box.write("drive/INFO_UF2.TXT", "")
    const outcome = await run("flash", "pico", "--drive drive")
    assertSucceeds(outcome)
    assert.doesNotMatch(outcome.output, /Warning/)
    assert.match(outcome.output, /has \d{5} bytes of code: \d\d% of/)
    const flash = flashAfter(box.read("drive/fw.uf2"))
    const has = (text: string) => flash.includes(text)
    assert.ok(["meter", "GP16", "log.pinTX", "planned reboot"].every(has))
    assert.ok(!has("direction needs rd and wr"), "has the HDSP's driver")
})

test("bundle takes any board's own names for its pins", async () => {
    const clock = { part: "tm1652", tx: "d10", digits: 4 }
    box.write("my.json", JSON.stringify({ displays: { clock } }))
    const outcome = await run("bundle", "seeed_xiao_esp32c3", "my.json --out b")
    assertSucceeds(outcome)
    assert.doesNotMatch(outcome.output, /Warning/)
    assert.ok(!box.read("b").includes("log.pinTX"))
    // Once in the runtime's own table, and once in the program.
    assert.equal(`${box.read("b")}`.split("MOSI_D10").length - 1, 2)
})

test("a faulty file is refused before anything is fetched or written, and no bundle overwrites one", async () => {
    box.write("my.json", example)
    assertRefuses(await box.run("bundle esp32 my.json"), 'no pin "GP16"')
    assertRefuses(await box.run("bundle pico gone.json"), "no wiring file")
    assert.deepEqual(box.requests, [])
    assert.ok(!box.has("dist"))
    box.write("displays.json", example)
    assertRefuses(
        await run("bundle", "pico", "displays.json --out displays.json"),
        "overwrite",
    )
})

test("so many displays that clients could fill the heap get a warning, and more services than Jacdac has are refused", async () => {
    const bundleWith = (count: number, options = {}) => {
        const meters = Array.from({ length: count }, (_, index) => [
            `meter${index}`,
            {
                part: "ltm8522",
                data: 20,
                clock: 21,
                enable: 1 + index,
                ...options,
            },
        ])
        const displays = Object.fromEntries(meters)
        box.write("my.json", JSON.stringify({ displays }))
        return run("bundle", "pico", "my.json")
    }
    const many = await bundleWith(10)
    assertSucceeds(many)
    assert.match(many.output, /Warning: my.json leaves .* little heap/)
    assertRefuses(
        await bundleWith(4, { relays: true }),
        "my.json:1:1: The firmware cannot start all of this: the number of services",
        "Leave out a display or some relays",
    )
})
