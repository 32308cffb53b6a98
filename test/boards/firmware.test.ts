import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { describe, test } from "node:test"
import { boardNames, loadBoard, type Board } from "../../tools/boards/board"
import { wiringOf } from "../../tools/boards/wiring"
import { compile, ROOT, runDevs } from "../../tools/toolchain"
import { assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const read = (file: string): string => readFileSync(join(ROOT, file), "utf8")

/** The pins that a program gets from the stock image, by the CLI's definition of that image's board. */
function stockPins({ runtimeUrl }: Board): Record<string, number> {
    const id = /devicescript-\w+-(\w+)[^/]*$/.exec(runtimeUrl)![1]
    const declaration = read(
        "node_modules/@devicescript/core/src/devicescript-boards.d.ts",
    )
        .split("declare module ")
        .find(text => text.startsWith(`"@dsboard/${id}"`))!
    const pins = [...declaration.matchAll(/Pin (\w+) \(GPIO(\d+)/g)]
    return Object.fromEntries(pins.map(([, name, gpio]) => [name, +gpio]))
}

/** Runs the entry point with GPIO numbers for pins, and returns the options that it passes on. */
async function optionsGiven(box: Sandbox, board: Board): Promise<unknown> {
    const pins = Object.entries(board.pins)
    box.write(
        "src/numbers.ts",
        `import { pins } from "@dsboard/${board.id}"
        const all: any = pins
        ${pins.map(([name, gpio]) => `all.${name} = ${gpio}`).join("\n")}`,
    )
    box.write(
        "src/index.ts",
        `export function spiUart(options: unknown) { return options }
        export function keepAwake() {}`,
    )
    box.write(
        "src/firmware/reference.ts",
        `export async function runReferenceFirmware(wiring: any) {
            for (const part of Object.keys(wiring))
                console.log(\`part \${part} \${JSON.stringify(wiring[part])}\`)
        }`,
    )
    const program = `import "./numbers"\nimport "./main${board.name}"`
    box.write("src/check.ts", program)
    const outcome = await runDevs(["run", "src/check.ts", "--test"], box.root)
    assertSucceeds(outcome)
    const parts = [...outcome.output.matchAll(/part (\w+) (\{.*\})/g)]
    return Object.fromEntries(parts.map(([, p, json]) => [p, JSON.parse(json)]))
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
        tm1652: { uart: { tx: gpio.TM1652_TX } },
        ...("HDSP_CE" in gpio && { hdsp253x }),
    }
}

for (const board of boardNames().map(loadBoard))
    describe(`${board.name} firmware`, () => {
        test("compiles, with no chip model or probe, and keeps only a Pico awake", async () => {
            const { bytecode, debug } = await compile(board.entry)
            const folders = debug.sources.map(
                ({ path }) => path.split(/[/\\]/)[1],
            )
            assert.ok(folders.includes("chips"))
            assert.ok(!folders.includes("virtual"))
            assert.ok(!folders.includes("simulator"))
            assert.equal(bytecode.includes("log.pinTX"), board.name === "pico")
        })

        test("names only pins that the stock runtime leaves to a program", () => {
            const stock = stockPins(board)
            for (const [name, gpio] of Object.entries(board.pins))
                assert.equal(stock[name], gpio, name)
        })

        test("gives each part the lines of the wiring", async t => {
            assert.deepEqual(
                await optionsGiven(new Sandbox(t), board),
                optionsFor(wiringOf(board)),
            )
        })
    })

test("one line of a board's definition moves a pin", async t => {
    const box = new Sandbox(t)
    const pico = loadBoard("pico")
    const moved = `"HDSP_CE": "GP28"`
    box.write(pico.file, read(pico.file).replace(/"HDSP_CE": "\w+"/, moved))
    assert.deepEqual(
        await optionsGiven(box, pico),
        optionsFor({ ...wiringOf(pico), HDSP_CE: 28 }),
    )
})
