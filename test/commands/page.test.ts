import assert from "node:assert/strict"
import { once } from "node:events"
import { get, type OutgoingHttpHeaders } from "node:http"
import { after, before, describe, test } from "node:test"
import type { Browser, Page } from "playwright-core"
import { WebSocket } from "ws"
import { connectClient } from "../../tools/bus/client"
import { Hub } from "../../tools/bus/hub"
import { BENCH_URL, DASHBOARD_URL } from "../../tools/bus/ports"
import {
    JDServerServiceProvider,
    JDServiceServer,
    REGISTER_PRE_GET,
    RelayReg,
    SRV_CHARACTER_SCREEN,
    SRV_RELAY,
    SystemReg,
} from "../../tools/jacdac"
import { BenchServer } from "../../tools/views/page/server"
import { Rig } from "../../tools/rig/rig"
import {
    chromiumTool,
    expectSegments,
    expectText,
    launchBrowser,
    openBench,
    submit,
} from "../support/browser"
import { start, type Command } from "../support/command"
import { showHere } from "../support/in-process"
import { eventually } from "../support/wait"
import { HDSP, writeHdsp } from "../rig/hdsp-cycle"

const subjectOf = (rig: Rig) => ({
    snapshot: () => ({
        source: rig.timeBase,
        displays: rig.views(),
        violations: rig.violations(),
        console: [{ id: 1, level: "log" as const, text: "<i>hello</i>" }],
    }),
})

test("the server answers only under its own name, to its own page", async t => {
    const server = await BenchServer.open()
    t.after(() => server.close())
    server.serve(subjectOf(new Rig("nominal")))
    const status = async (path: string, headers: OutgoingHttpHeaders = {}) => {
        const request = get(BENCH_URL, { path, headers, agent: false })
        const [response] = await once(request, "response")
        response.resume()
        return response.statusCode
    }
    assert.equal(await status("/snapshot"), 200)
    assert.equal(await status("/snapshot", { host: "localhost:8084" }), 200)
    assert.equal(await status("/snapshot", { host: "other.test:8084" }), 403)
    assert.equal(
        await status("/snapshot", { origin: "http://other.test" }),
        403,
    )
    assert.equal(await status("/../package.json"), 404)
    assert.equal(await status("/watch?name=constructor"), 404)

    const firstSnapshot = async (headers: Record<string, string>) => {
        const socket = new WebSocket(`${BENCH_URL}snapshots`, { headers })
        const [json] = await once(socket, "message")
        return JSON.parse(json)
    }
    const own = await firstSnapshot({ origin: "http://127.0.0.1:8084" })
    assert.equal(own.source, "nominal")
    await assert.rejects(firstSnapshot({ origin: "http://other.test" }))
    await assert.rejects(firstSnapshot({ host: "other.test:8084" }))
})

describe("the bench page", { skip: chromiumTool.skip }, () => {
    const faults: string[] = []
    let running: Command
    let browser: Browser
    let page: Page
    const image = (part: string, name: string) =>
        page.locator(`#${part}`).getByRole("img", { name })

    before(async () => {
        running = await start()
        browser = await launchBrowser()
        page = await openBench(browser, faults)
    })
    after(async () => {
        await browser?.close()
        await running?.stop()
    })

    test("draws five parts from the models and links to the dashboard", async () => {
        await page.getByText("Drawn from the chip models").waitFor()
        assert.equal(await page.getByRole("img").count(), 5)
        assert.equal(await page.locator("#hdsp253x .unlit > *").count(), 280)
        const caption = (part: string) =>
            page.locator(`#${part}`).getByText("Spare outputs").isVisible()
        assert.deepEqual(
            [await caption("ltm8522"), await caption("tsm5052")],
            [true, false],
        )
        assert.equal(await page.locator("#rules").textContent(), "None broken.")
        assert.equal(
            await page.getByRole("link").getAttribute("href"),
            DASHBOARD_URL,
        )
    })

    test("starts the HDSP's self test, which no other part offers", async () => {
        const button = page.getByRole("button", { name: "Self test" })
        await button.click()
        await page.locator("#hdsp253x").getByText("Testing").waitFor()
        assert.equal(await button.getAttribute("aria-disabled"), "true")
    })

    test("works by keyboard alone", async () => {
        await page.getByRole("link").focus()
        for (const key of ["Tab", "L", "1", "Enter"])
            await page.keyboard.press(key)
        await expectSegments(page, "tsm5052", "0D 0E 0F 1B 1C")
        for (const key of ["Control+a", "7", "Enter"])
            await page.keyboard.press(key)
        await expectSegments(page, "tsm5052", "1A 1B 1C")
        const slider = page.locator("#tsm5052").getByLabel("Brightness")
        await slider.press("Home")
        await expectText(page, "tsm5052", "Dark")
        await expectSegments(page, "tsm5052", "")
        await page.keyboard.press("End")
        await expectSegments(page, "tsm5052", "1A 1B 1C")
    })

    test("dims as the chip does, and a second tab follows", async () => {
        const second = await openBench(browser, faults)
        await submit(page, "tm1652", "Number", "1.7")
        await page.locator("#tm1652").getByLabel("Brightness").fill("20")
        await expectSegments(second, "tm1652", "2B 2C 2P 3A 3B 3C")
        await eventually(async () => {
            const opacity = await second
                .locator("#tm1652 .light")
                .getAttribute("opacity")
            assert.ok(Number(opacity) > 0.3 && Number(opacity) < 0.6, opacity!)
            const slider = second.locator("#tm1652").getByLabel("Brightness")
            assert.equal(await slider.inputValue(), "20")
        })
        await second.close()
    })

    test("shows what another client writes", async () => {
        await showHere("ltm8522", "-1")
        await expectSegments(page, "ltm8522", "1G 2B 2C")
    })

    test("a notice covers the content until it is dismissed", async () => {
        // It takes half a minute to pass.
        await submit(page, "ltm8522", "Notice", "8".repeat(100))
        await expectText(page, "ltm8522", "888")
        await showHere("ltm8522", "47")
        const card = page.locator("#ltm8522")
        assert.equal(
            await card.getByRole("img").getAttribute("aria-label"),
            "888",
        )
        await card.getByRole("button", { name: "Dismiss" }).click()
        await card.getByRole("img", { name: "47" }).waitFor({ timeout: 15_000 })
    })

    test("blinks a display, and follows when another client stops that", async () => {
        const blink = page.locator("#ltm8522").getByLabel("Blink")
        await blink.check()
        for (const text of ["Dark", " 47", "Dark"])
            await expectText(page, "ltm8522", text)
        await showHere("--blink", "off", "ltm8522")
        await eventually(async () => assert.ok(!(await blink.isChecked())))
    })

    test("does not call a self test passed whose result cannot be read", async () => {
        await eventually(async () =>
            assert.equal(
                await page.locator("#hdsp253x output").innerText(),
                "Ended. Its result needs read cycles.",
            ),
        )
    })

    test("rounds a decimal that does not fit as show does, unless it is sent as text", async () => {
        for (const [name, typed, text] of [
            ["ltm8522", "12.50", "12.5"],
            ["ltm8522", "100.0", "100"],
            ["ltm8522", "1.50", "1.50"],
            ["ltm8522", "007", "007"],
            ["hdsp253x", "3.14159265", "3.141593"],
        ]) {
            await submit(page, name, "Text or number", typed)
            await expectText(page, name, text)
        }
        await page.locator("#hdsp253x").getByText("As text").click()
        await expectText(page, "hdsp253x", "14159265")
    })

    test("tells a screen reader the text that show --json gives", async () => {
        const { stdout } = await showHere("--json", "hdsp253x", "Café 5€")
        assert.equal(JSON.parse(stdout).text, "Café 5€ ")
        await expectText(page, "hdsp253x", "Café 5€ ")
    })

    test("treats markup as text, and says when text is too long", async () => {
        await submit(page, "hdsp253x", "Text", '"><b>x')
        await image("hdsp253x", '"><b>x').waitFor()
        assert.equal(await page.locator("b").count(), 0)
        await submit(page, "hdsp253x", "Text", "x".repeat(237))
        await page.getByText("The text is 237 bytes").waitFor()
    })

    test("fits a phone", async () => {
        await page.setViewportSize({ width: 320, height: 640 })
        const rightEdges = await page
            .locator("section, input, button, svg, a")
            .evaluateAll(all => all.map(e => e.getBoundingClientRect().right))
        assert.ok(Math.max(...rightEdges) <= 320)
        assert.equal(
            await page.locator("html").evaluate(e => e.scrollWidth),
            320,
        )
    })

    test("says when npm start has gone, and carries on when it is back", async () => {
        await running.stop()
        await page.getByText("Not connected").waitFor()
        running = await start()
        await page.getByText("Drawn from the chip models").waitFor()
        await submit(page, "m5481", "Number", "71")
        await expectSegments(page, "m5481", "0A 0B 0C 1B 1C")
    })

    test("shows flashing characters, broken rules and the console", async t => {
        await running.stop()
        const rig = new Rig("emulated", HDSP)
        const write = writeHdsp(rig)
        write(0x18, 0x2d)
        write(0x19, 0x2d)
        write(0x01, 1, true)
        write(0x10, 0x08)
        write(0x0f, 0)
        const server = await BenchServer.open()
        t.after(() => server.close())
        server.serve(subjectOf(rig))

        await page.getByText("HDSP-253x: udc-row").waitFor()
        assert.equal(await page.locator("#console").innerText(), "<i>hello</i>")
        await page.locator("#problem").getByText("Broken rules: 1.").waitFor()
        assert.equal(await page.locator("section:not(.gone)").count(), 1)
        const light = page.locator("#hdsp253x .light")
        assert.equal(await light.locator("circle").count(), 10)
        assert.equal(await light.locator(".flashing").count(), 5)
        const dot = light.locator(".flashing").first()
        for (const opacity of ["0", "1"])
            await eventually(async () =>
                assert.equal(
                    await dot.evaluate(e => getComputedStyle(e).opacity),
                    opacity,
                ),
            )
    })

    test("tells whether a self test has passed or failed", async t => {
        const hub = new Hub()
        await hub.listen()
        const board = connectClient(hub.join())
        const server = await BenchServer.open()
        t.after(() => Promise.all([server.close(), board.close(), hub.close()]))
        const relay = new JDServiceServer(SRV_RELAY, {
            instanceName: "hdsp253x_selftest",
        })
        relay.addRegister(SystemReg.ClientVariant, ["verdict=1"])
        const isRunning = relay.addRegister(RelayReg.Active, [0])
        let asked = 0
        isRunning.on(REGISTER_PRE_GET, () => asked++)
        const screen = new JDServiceServer(SRV_CHARACTER_SCREEN)
        board.bus.addServiceProvider(
            new JDServerServiceProvider("board", [screen, relay]),
        )
        server.serve(subjectOf(new Rig("nominal", HDSP)))

        const card = page.locator("#hdsp253x")
        for (const [code, verdict] of [
            [2, "Failed."],
            [0, "Passed."],
        ] as const) {
            asked = 0
            await card.getByRole("button", { name: "Self test" }).click()
            // It ends once the page has seen it run.
            await eventually(() => assert.ok(asked))
            await card.getByText("Testing").waitFor()
            relay.statusCode.setValues([0, code])
            isRunning.setValues([0])
            await card.getByText(verdict).waitFor()
        }
    })

    test("a press while the bench is away fails, and is forgotten once it is back", async t => {
        const button = {
            name: "go",
            what: "Button",
            kind: "button",
            value: 0,
            state: "released",
        } as const
        const serve = async () => {
            const server = await BenchServer.open()
            t.after(() => server.close())
            const snapshot = subjectOf(new Rig("nominal")).snapshot()
            server.serve({
                snapshot: () => ({ ...snapshot, peripherals: [button] }),
            })
            return server
        }
        const failure = page.getByText("The bench does not answer.")
        const first = await serve()
        await page.getByText("released").waitFor()
        first.close()
        await page.getByText("Not connected").waitFor()
        await page.getByRole("button", { name: "go", exact: true }).click()
        await failure.waitFor()
        await serve()
        await failure.waitFor({ state: "hidden" })
    })

    test("has raised no error and asked nothing of the network", () => {
        assert.deepEqual(faults, [])
    })
})
