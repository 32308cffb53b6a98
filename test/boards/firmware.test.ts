import assert from "node:assert/strict"
import { on } from "node:events"
import {
    cpSync,
    mkdtempSync,
    readFileSync,
    realpathSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { describe, test } from "node:test"
import {
    boardNames,
    loadBoard,
    type WiredBoard,
} from "../../tools/boards/board"
import { wiringOf } from "../../tools/boards/wiring"
import { compile, ROOT, stockBoards, Vm } from "../../tools/toolchain"

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8")

/** The pins that a program gets from the stock image, by the compiler's definition of that image's board. */
async function stockPins({ runtimeUrl }: WiredBoard) {
    const boards = await stockBoards()
    return boards.find(board => board.$fwUrl === runtimeUrl)!.pins!
}

/** Runs the entry point with GPIO numbers for pins, and returns the options that it passes on. */
async function optionsGiven(
    board: WiredBoard,
    project = ROOT,
): Promise<unknown> {
    const pins = Object.entries(board.pins)
    const files = {
        numbers: `import { pins } from "@dsboard/${board.id}"
            const all: any = pins
            ${pins.map(([name, gpio]) => `all.${name} = ${gpio}`).join("\n")}`,
        index: `export * from "./index.original"
            export function spiUart(options: unknown): any { return options }
            export function keepAwake() {}`,
        "index.original": read("src/index.ts"),
        "firmware/firmware": `export class Firmware {
                async add(name: string, start: unknown, options: any) {
                    delete options.fonts
                    console.log(\`part \${name} \${JSON.stringify(options)}\`)
                }
                async run() { console.log("end") }
            }
            export async function startFirmware() { return new Firmware() }`,
        firmware: read(board.entry),
        check: `import "./numbers"\nimport "./firmware"`,
    }
    const overlay = Object.fromEntries(
        Object.entries(files).map(([name, text]) => [
            join(project, `src/${name}.ts`),
            text,
        ]),
    )
    const vm = new Vm(
        (await compile("src/check.ts", { project, overlay })).bytecode,
    )
    const options: Record<string, unknown> = {}
    for await (const [line] of on(vm, "log")) {
        const [, part, json] = /part (\w+) (\{.*\})/.exec(line) ?? []
        if (part) options[part] = JSON.parse(json)
        if (/^(> end|! |\* Exception)/.test(line)) break
    }
    await vm.stop()
    return options
}

function optionsFor(gpio: Record<string, number>): unknown {
    const shared = { data: gpio.M5450_DATA, clock: gpio.M5450_CLOCK }
    const bus = (prefix: string, length: number): number[] =>
        Array.from({ length }, (_, bit) => gpio[`HDSP_${prefix}${bit}`])
    const hdsp253x = {
        data: bus("D", 8),
        address: bus("A", 5),
        ce: gpio.HDSP_CE,
        flash: gpio.HDSP_FL,
        reset: gpio.HDSP_RST,
    }
    return {
        tsm5052: { ...shared, enable: gpio.TSM5052_ENABLE },
        ltm8522: { ...shared, enable: gpio.LTM8522_ENABLE },
        m5481: { ...shared, enable: gpio.M5481_ENABLE },
        tm1652: { uart: { tx: gpio.TM1652_TX }, digits: 4 },
        ...("HDSP_CE" in gpio && { hdsp253x }),
    }
}

for (const board of boardNames().map(loadBoard))
    describe(`${board.name} firmware`, () => {
        test("compiles, with no chip model or probe, guards its uptime and keeps only a Pico awake", async () => {
            const { bytecode, debug } = await compile(board.entry, {
                stamped: true,
            })
            const folders = debug.sources.map(
                ({ path }) => path.split(/[/\\]/)[1],
            )
            assert.ok(folders.includes("chips"))
            assert.ok(!folders.includes("virtual"))
            assert.ok(!folders.includes("simulator"))
            assert.ok(bytecode.includes("planned reboot"), "is not guarded")
            assert.equal(bytecode.includes("log.pinTX"), board.name === "pico")
        })

        test("names only pins that the stock runtime leaves to a program", async () => {
            const stock = await stockPins(board)
            for (const [name, gpio] of Object.entries(board.pins))
                assert.equal(stock[name], gpio, name)
        })

        test("gives each part the pins of the wiring", async () => {
            assert.deepEqual(
                await optionsGiven(board),
                optionsFor(wiringOf(board)),
            )
        })
    })

test("one line of a board's definition moves a pin", async t => {
    const project = realpathSync(mkdtempSync(join(tmpdir(), "led-displays-")))
    t.after(() => rmSync(project, { recursive: true }))
    for (const folder of ["boards", "src"])
        cpSync(join(ROOT, folder), join(project, folder), { recursive: true })
    const pico = loadBoard("pico")
    const moved = `"HDSP_CE": "GP28"`
    writeFileSync(
        join(project, pico.file),
        read(pico.file).replace(/"HDSP_CE": "\w+"/, moved),
    )
    assert.deepEqual(
        await optionsGiven(pico, project),
        optionsFor({ ...wiringOf(pico), HDSP_CE: 28 }),
    )
})
