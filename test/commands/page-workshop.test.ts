import assert from "node:assert/strict"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, before, describe, test } from "node:test"
import type { Browser, Locator, Page } from "playwright-core"
import {
    chromiumTool,
    expectSegments,
    expectText,
    launchBrowser,
    openBench,
    openTab,
    submit,
} from "../support/browser"
import { start, type Command } from "../support/command"
import { runHere } from "../support/in-process"
import { eventually } from "../support/wait"

const PROGRAM = readFileSync("test/commands/page-workshop.devs.ts", "utf8")
const LAPTOP = { width: 1280, height: 800 }
const { skip } = chromiumTool
const DAMP = "<b>damp"

describe("the page of a program with inputs", { skip }, () => {
    const faults: string[] = []
    let folder: string
    let running: Command
    let browser: Browser
    let page: Page

    const save = (source: string) =>
        writeFileSync(join(folder, "main.ts"), source)
    const heard = (line: string) =>
        running.stdout.split(`\n${line}\n`).length - 1
    const expectHeard = (line: string, times: number) =>
        eventually(() => assert.equal(heard(line), times))
    const control = (
        role: "button" | "slider" | "switch" | "spinbutton",
        name: string,
    ) => page.getByRole(role, { name, exact: true })
    const tile = (name: string) =>
        page.getByRole("listitem", { name, exact: true })
    const shown = (name: string, state: string) =>
        tile(name).getByText(state, { exact: true }).waitFor()
    const brightness = (name: string) =>
        page.locator(`#${name}`).getByLabel("Brightness")
    const hasFocus = (element: Locator) =>
        element.evaluate(e => e === document.activeElement)
    const colourOf = (element: Locator) =>
        element.evaluate(e => getComputedStyle(e).color)
    const outOfView = (selector: string) =>
        page.locator(selector).evaluateAll(all =>
            all
                .filter(element => {
                    const { top, bottom, right } =
                        element.getBoundingClientRect()
                    return top < 0 || bottom > innerHeight || right > innerWidth
                })
                .map(element => element.ariaLabel ?? element.id),
        )

    before(async () => {
        folder = mkdtempSync(join(tmpdir(), "page-"))
        save(PROGRAM)
        const sensor = ["--simulate", "temperature=23.4375"]
        running = await start(join(folder, "main.ts"), ...sensor)
        browser = await launchBrowser()
        page = await openBench(browser, faults)
        await page.setViewportSize(LAPTOP)
        await tile(DAMP).waitFor()
    })
    after(async () => {
        await browser?.close()
        await running?.stop()
        rmSync(folder, { recursive: true })
    })

    test("has four displays and the inputs in view on a laptop", async () => {
        assert.equal(await page.locator("section").count(), 4)
        assert.equal(await page.locator("#stand-ins li").count(), 11)
        // Any further ones scroll within their panel.
        const inView = "section, #stand-ins li:nth-child(-n + 8)"
        assert.deepEqual(await outOfView(inView), [])
        assert.ok(await page.locator("#problem").isHidden())
    })

    test("marks the stand-ins, lists one whose result is unused, and keeps names as text", async () => {
        await page.getByText("simulated, not measured").waitFor()
        await shown("unused", "Button on GP12")
        await page.getByRole("heading", { name: DAMP }).waitFor()
        assert.equal(await page.locator("b").count(), 0)
    })

    test("a sensor of --simulate starts at its value, and takes a typed one", async () => {
        const field = control("spinbutton", "temperature value")
        assert.equal(await field.inputValue(), "23.4375")
        await expectText(page, "thermometer", "23.4°")
        await field.fill("-7.3")
        await field.press("Enter")
        await expectText(page, "thermometer", "-7.3°")

        await field.fill("999")
        await field.press("Enter")
        await shown(
            "temperature",
            "temperature takes a number from -40 to 120.",
        )
        await eventually(async () =>
            assert.equal(await field.inputValue(), "-7.3"),
        )

        const { stdout } = await runHere("input", "temperature", "30.5")
        assert.equal(stdout, "temperature: 30.5 °C\n")
        await expectText(page, "thermometer", "30.5°")
        assert.equal(await field.inputValue(), "30.5")
    })

    test("works each kind by keyboard alone", async () => {
        const { keyboard } = page
        const press = async (...keys: string[]) => {
            for (const key of keys) await keyboard.press(key)
        }
        await control("button", "unused").focus()
        await press("Tab")
        await keyboard.down("Space")
        await running.waitFor(/go held/)
        await shown("go", "pressed")
        await keyboard.up("Space")
        await press("Enter")
        await expectHeard("go up", 2)
        assert.equal(heard("go down"), 2)
        await shown("buzzer", "silent, after 2 tones")
        await press("Tab", "Space")
        await shown("relay", "closed")
        await shown("arm", "enabled, angle 0°")
        await press("Tab", "PageUp", "ArrowUp", "ArrowLeft")
        await shown("knob", "10")
        await press("Tab", "Home", "ArrowRight", "ArrowRight")
        await shown("lamp", "2%")
    })

    test("lets go of a button that the pointer has left", async () => {
        await control("button", "go").hover()
        await page.mouse.down()
        await shown("go", "pressed")
        await page.mouse.move(0, 0)
        await page.mouse.up()
        await expectHeard("go up", 3)
    })

    test("the knob turns by dragging, the wheel and finger-sized buttons, but not by a press", async () => {
        const { mouse } = page
        const { x, y, width, height } = (await control(
            "spinbutton",
            "knob",
        ).boundingBox())!
        const drag = async (first: number[], ...rest: number[][]) => {
            const moveTo = ([right, down]: number[]) =>
                mouse.move(x + width / 2 + right, y + height / 2 + down)
            await moveTo(first)
            await mouse.down()
            for (const point of rest) await moveTo(point)
            await mouse.up()
        }
        await drag([1, 0], [0, 2])
        await drag([0, -1], [3, -1], [2, 1])
        await drag([11, 0], [11, 3])
        await drag([-20, 0], [0, 1], [20, 0])
        // Requests keep their order, so any turn above would be in this position.
        await control("button", "knob right").click()
        await shown("knob", "11")

        await drag([-20, 0], [0, -20])
        await shown("knob", "17")
        await mouse.wheel(0, -100)
        await shown("knob", "18")
        for (let i = 0; i < 4; i++) await mouse.wheel(0, 10)
        await shown("knob", "17")
        assert.equal(await page.evaluate(() => scrollY), 0)

        for (const name of ["knob left", "knob right"]) {
            const { width, height } = (await control(
                "button",
                name,
            ).boundingBox())!
            assert.ok(width >= 44 && height >= 44, `${width}×${height}`)
        }
    })

    test("follows what a script sets", async () => {
        await runHere("input", "level", "0.8")
        await runHere("input", "mode", "off")
        await eventually(async () => {
            assert.equal(await control("slider", "level").inputValue(), "0.8")
            assert.ok(!(await control("switch", "mode").isChecked()))
        })
    })

    test("offers only what a display has a service for", async () => {
        const buttons = (name: string) =>
            page.locator(`#${name}`).getByRole("button").allInnerTexts()
        assert.deepEqual(await buttons("thermometer"), ["Show", "As text"])
        assert.deepEqual(await buttons("line"), ["Show"])
        assert.equal(await page.getByRole("checkbox").count(), 0)
        await submit(page, "line", "Number", "54320.60")
        await expectText(page, "line", "54321")
    })

    test("says why a part without a dimmer does not dim", async () => {
        const noteOn = (name: string) =>
            page.locator(`#${name} .dimmer`).textContent()
        assert.match((await noteOn("right"))!, /no dimmer/)
        assert.match((await noteOn("line"))!, /No dimmer on right:/)
        assert.deepEqual(
            [await noteOn("left"), await noteOn("thermometer")],
            ["", ""],
        )
    })

    test("draws a joined line as its members are drawn", async () => {
        const looks = (selector: string) =>
            page.locator(selector).evaluateAll(all =>
                all.map(light => {
                    const { fill, opacity } = getComputedStyle(light)
                    return { fill, opacity, leds: light.childElementCount }
                }),
            )
        await brightness("left").fill("10")
        await eventually(async () => {
            const members = await looks("#left .light, #right .light")
            assert.ok(Number(members[0].opacity) < 0.5)
            assert.equal(members[1].opacity, "1")
            assert.notEqual(members[0].fill, members[1].fill)
            assert.deepEqual(await looks("#line .light"), members)
        })
    })

    test("a line's slider moves those of its members at once", async () => {
        // Left to the poll, each but the first would take 2 s. A busy computer may stall some, so the best counts.
        const waits: number[] = []
        for (const level of ["30", "50", "70", "90"]) {
            await brightness("line").fill(level)
            const since = Date.now()
            await eventually(async () => {
                assert.equal(await brightness("left").inputValue(), level)
                assert.equal(await brightness("right").inputValue(), level)
            })
            waits.push(Date.now() - since)
        }
        assert.ok(Math.min(...waits.slice(1)) < 1500, waits.join())
    })

    test("the inputs work with six tabs open", async () => {
        const others = await Promise.all(
            [2, 3, 4, 5, 6].map(() => openTab(page, faults)),
        )
        const expectPosition = (position: string) =>
            Promise.all(
                others.map(tab =>
                    tab.locator(`.dial[aria-valuenow="${position}"]`).waitFor(),
                ),
            )
        await expectPosition("17")
        await control("spinbutton", "knob").press("PageUp")
        await expectPosition("27")
        await Promise.all(others.map(tab => tab.close()))
    })

    test("fits a phone, with the inputs in view below the displays", async () => {
        await page.setViewportSize({ width: 360, height: 740 })
        const overflowing = await page
            .locator("#stand-ins li *, section :not(svg *)")
            .evaluateAll(all =>
                all.filter(
                    part =>
                        part.getBoundingClientRect().right >
                        part
                            .parentElement!.closest("section, #stand-ins li")!
                            .getBoundingClientRect().right,
                ),
            )
        assert.equal(overflowing.length, 0)
        assert.equal(
            await page.locator("html").evaluate(e => e.scrollWidth),
            360,
        )
        assert.deepEqual(await outOfView("#left, #stand-ins"), [])
        await page.setViewportSize(LAPTOP)
    })

    test("a save keeps the focus, what is being typed and the inputs' positions", async () => {
        await control("switch", "mode").check()
        await shown("mode", "on")
        const field = page.locator("#thermometer").getByLabel("Text")
        await field.fill("HEL")
        const added = `
            startButton({ pin: pins.GP13, name: "added" }).down.subscribe(() => {})
            const first = await startSegmentDisplay({ digits: 3, send: async () => {}, roleName: "first" })
            await first.showNumber(4.5)
            const turned = await startTSM5052({ data: pins.GP20, clock: pins.GP21, roleName: "turned" })
            await turned.setUpsideDown(true)
            await turned.showNumber(71)`
        save(
            'import { startSegmentDisplay } from "devicescript-led-displays"\n' +
                PROGRAM.replace("// FIRST", added),
        )
        const reloaded = page.getByText("Reloaded.", { exact: true })
        await eventually(() => reloaded.waitFor())
        await tile("added").waitFor()
        await eventually(async () =>
            assert.equal(await page.locator(".gone").count(), 0),
        )

        assert.equal(
            await page.locator("section").first().getAttribute("id"),
            "first",
        )
        await shown("mode", "on")
        await shown("level", "0.8")
        await shown("knob", "27")
        await expectText(page, "thermometer", "30.5°")
        await page.keyboard.type("P\n")
        await expectText(page, "thermometer", "HELP")
        assert.equal(
            await colourOf(reloaded),
            await colourOf(page.locator("#status")),
        )
    })

    test("draws a chip of the user's own and a turned display, and says what they are", async () => {
        const remarks = (name: string) =>
            page.locator(`#${name} .remarks`).textContent()
        await expectText(page, "first", " 4.5")
        assert.match((await remarks("first"))!, /No chip model/)
        await expectSegments(page, "turned", "0A 0B 0C 1B 1C")
        assert.match((await remarks("turned"))!, /Turned upside down/)
        assert.equal(await remarks("right"), "")
    })

    test("an exception is told at the top, with its line, and what has gone leaves", async () => {
        const field = control("spinbutton", `${DAMP} value`)
        await field.fill("5")
        save(PROGRAM.replace("// LAST", 'throw new Error("<i>oops")'))
        const line = PROGRAM.split("\n").indexOf("// LAST") + 1
        await eventually(async () =>
            assert.match(
                await page.locator("#problem").innerText(),
                RegExp(
                    `^The program has crashed[^]*<i>oops[^]*main\\.ts:${line}`,
                ),
            ),
        )
        assert.deepEqual(await outOfView("#problem"), [])
        await page.locator("#first").waitFor({ state: "detached" })
        assert.ok(await hasFocus(field))
        assert.equal(await field.inputValue(), "5")
    })

    test("has raised no error and asked nothing of the network", () => {
        assert.deepEqual(faults, [])
    })
})
