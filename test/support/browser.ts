import assert from "node:assert/strict"
import {
    chromium,
    type Browser,
    type BrowserContext,
    type Page,
} from "playwright-core"
import { BENCH_URL } from "../../tools/bus/ports"
import { outsideTool } from "./outside-tools"
import { eventually } from "./wait"

export const chromiumTool = outsideTool("chromium", "chromium-browser")

export function launchBrowser(): Promise<Browser> {
    return chromium.launch({
        executablePath: chromiumTool.path,
        args: [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ],
    })
}

async function open(context: BrowserContext, faults: string[]): Promise<Page> {
    const page = await context.newPage()
    page.on("pageerror", error => faults.push(error.message))
    page.on("request", request => {
        if (!request.url().startsWith(BENCH_URL)) faults.push(request.url())
    })
    await page.goto(BENCH_URL)
    return page
}

/** Opens the bench page. `faults` collects uncaught errors, and requests for anything but the bench. */
export async function openBench(
    browser: Browser,
    faults: string[] = [],
): Promise<Page> {
    const viewport = { width: 1040, height: 800 }
    return await open(await browser.newContext({ viewport }), faults)
}

/** Opens it again in the same window, where the tabs share their connections. */
export function openTab(beside: Page, faults: string[]): Promise<Page> {
    return open(beside.context(), faults)
}

/** Waits until a screen reader would read this off a display. */
export async function expectText(
    page: Page,
    name: string,
    expected: string,
): Promise<void> {
    const image = page.locator(`#${name}`).getByRole("img")
    await eventually(async () =>
        assert.equal(await image.getAttribute("aria-label"), expected),
    )
}

/** Waits until the page lights these segments, such as "0B 0C" for a 1 in the first digit. */
export async function expectSegments(
    page: Page,
    part: string,
    expected: string,
): Promise<void> {
    const lit = page.locator(`#${part} .light > *`)
    await eventually(async () => {
        const names = await lit.evaluateAll(all =>
            all.map(led => led.dataset.led),
        )
        assert.equal(names.join(" "), expected)
    })
}

export async function submit(
    page: Page,
    part: string,
    field: string,
    value: string,
): Promise<void> {
    const input = page.locator(`#${part}`).getByLabel(field)
    await input.fill(value)
    await input.press("Enter")
}
