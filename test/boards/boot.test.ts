import assert from "node:assert/strict"
import { copyFileSync } from "node:fs"
import { test } from "node:test"
import { EmulatedBoard } from "../../tools/targets/emulator/board"
import { readInputs } from "../../tools/targets/emulator/inputs"
import { flashFromUf2 } from "../../tools/targets/emulator/uf2"
import { NEEDS_INPUTS, runUntilLogged } from "../emulator/support"
import { assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const inputs = NEEDS_INPUTS.skip ? undefined : readInputs()
const box = new Sandbox()

test(
    "a bundle boots on the emulated Pico, where its program reads and changes its settings",
    NEEDS_INPUTS,
    async () => {
        const { runtimePath, bootrom } = inputs!
        copyFileSync(
            new URL("settings.devs.ts", import.meta.url),
            box.path("src/main.ts"),
        )
        box.write(".env.defaults", "CITY=Paris\nLEVEL=0.5\n")
        box.write(".env.local", `CITY=Zürich\nLONG=${"x".repeat(225)}\n`)
        assertSucceeds(
            await box.run(`bundle pico --runtime ${runtimePath} --out b.uf2`),
        )
        const flash = flashFromUf2(box.read("b.uf2"), "b.uf2")
        const board = new EmulatedBoard({
            flash,
            bootrom,
            usbHost: true,
            displays: [],
        })
        assert.equal(runUntilLogged(board, "Zürich"), "0.5 225")
        assert.equal(runUntilLogged(board, "Oslo"), "0.5 225")
    },
)
