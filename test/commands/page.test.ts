import assert from "node:assert/strict"
import { once } from "node:events"
import { get, type OutgoingHttpHeaders } from "node:http"
import { after, before, describe, test } from "node:test"
import type { Browser, Page } from "playwright-core"
import { BENCH_URL, DASHBOARD_URL } from "../../tools/bus/ports"
import { BenchServer } from "../../tools/views/page/server"
import { Rig } from "../../tools/rig/rig"
import {
    chromiumTool,
    expectSegments,
    launchBrowser,
    openBench,
    submit,
} from "../support/browser"
import { show, start, type Command } from "../support/command"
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

    test("works by keyboard alone", async () => {
        for (const key of ["Tab", "Tab", "L", "1", "Enter"])
            await page.keyboard.press(key)
        await expectSegments(page, "tsm5052", "0D 0E 0F 1B 1C")
        for (const key of ["Tab", "Tab", "7", "Enter"])
            await page.keyboard.press(key)
        await expectSegments(page, "tsm5052", "1A 1B 1C")
        for (const key of ["Tab", "Tab", "Home"]) await page.keyboard.press(key)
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
        await show("ltm8522", "-1")
        await expectSegments(page, "ltm8522", "1G 2B 2C")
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
        assert.equal(await page.locator("section").count(), 1)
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

    test("has raised no error and asked nothing of the network", () => {
        assert.deepEqual(faults, [])
    })
})
