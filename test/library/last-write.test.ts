import assert from "node:assert/strict"
import { test } from "node:test"
import {
    blankCells,
    cellsOf,
    finishPasses,
    type Content,
} from "./last-write/cells"
import { judge } from "./last-write/judge"
import { Level, QUICK_FADE_MS } from "./last-write/levels"
import { viewOf } from "./last-write/reference"
import { logsOfRuns } from "./runs"

// LAST_WRITE_SEEDS=1000 searches further.
const SEEDS = Number(process.env.LAST_WRITE_SEEDS ?? 30)

interface Call {
    /** A display, named by its parts. */
    on: string
    field?: [at: number, width: number]
    method: string
    args: never[]
}

function sourceOf({ on, field, method, args }: Call) {
    const view = field ? `${on}.field(${field.join(", ")})` : on
    return `${view}.${method}(${JSON.stringify(args).slice(1, -1)})`
}

/** Throws at the first fault, and leaves in `story` what led to it. */
function replay(log: string[], story: string[]) {
    const cells = blankCells()
    const levels = Object.fromEntries(
        [..."ABCH"].map(part => [part, new Level()]),
    )
    const fonts: Record<string, { x: number }> = {}
    function apply({ on, field, method, args }: Call) {
        if (method === "setBrightness" || method === "fadeTo")
            return [...on].forEach(part =>
                levels[part].fadeTo(args[0], args[1]),
            )
        const view = viewOf(
            cellsOf(cells, on, field),
            !!field,
            (fonts[on] ??= { x: 0 }),
        )
        return view[method as keyof typeof view](args[0], args[1], args[2])
    }

    const open = new Map<number, { call: Call; pass?: Content }>()
    let looks: string[] = []
    for (const line of log.filter(line => line.startsWith("{"))) {
        const event = JSON.parse(line)
        if (event.call) {
            story.push(`${event.call}: ${sourceOf(event)}`)
            const content = apply(event) as Content
            const pass = event.method === "scrollText" ? content : undefined
            open.set(event.call, { call: event, pass })
        }
        if (event.terminated) story.push(`${event.terminated} is terminated`)
        if (event.result !== undefined) {
            const { call, pass } = open.get(event.returned)!
            const { times } = call.args[1]
            const mayEnd = event.result ? times === 1 : !pass!.motion
            assert.ok(mayEnd, `wrong result: ${event.returned} ${event.result}`)
        }
        open.delete(event.returned ?? event.terminated)
        if (event.look) looks.push(event.look)
        if (event.round === undefined) continue

        finishPasses(cells)
        for (const level of Object.values(levels)) level.finishQuickFade()
        for (const [id, { call, pass }] of open) {
            const isSlowFade =
                call.method === "fadeTo" && call.args[1] > QUICK_FADE_MS
            assert.ok(isSlowFade || pass?.motion, `never returns: ${id}`)
        }
        judge(cells, levels, looks)
        story.push("all is right")
        looks = []
    }
    const rest = log.filter(line => !/^\{|display link/.test(line))
    assert.ok(log.includes("passed"), `crash: ${rest.join("\n")}`)
}

test("the last write wins, whatever the views, fibers and links", async t => {
    const logs = await logsOfRuns(
        "test/library/last-write/calls.devs.ts",
        logs => logs.length === SEEDS,
    )
    const faults: { seed: number; message: string; story: string[] }[] = []
    logs.forEach((log, index) => {
        const story: string[] = []
        try {
            replay(log, story)
        } catch (error) {
            if (!(error instanceof assert.AssertionError)) throw error
            faults.push({ seed: index + 1, message: error.message, story })
        }
    })
    for (const { seed, message } of faults)
        t.diagnostic(`seed ${seed}: ${message}`)
    const [shortest] = faults.sort((a, b) => a.story.length - b.story.length)
    if (shortest)
        assert.fail(
            `${faults.length} of ${SEEDS} seeds fail. Seed ${shortest.seed}:\n${shortest.story.join("\n")}\n${shortest.message}`,
        )
})
