import assert from "node:assert/strict"
import { test } from "node:test"
import {
    blankCells,
    cellsOf,
    finishPasses,
    type Content,
} from "./last-write/cells"
import { judge, PARTS } from "./last-write/judge"
import { Level, QUICK_FADE_MS } from "./last-write/levels"
import { Notices, QUICK_NOTICE_MS, type Notice } from "./last-write/notices"
import { viewOf } from "./last-write/reference"
import { Turns } from "./last-write/turns"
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
    const events = log
        .filter(line => line.startsWith("{"))
        .map(line => JSON.parse(line))
    const { displays, shapeOfC } = events[0]
    const cells = blankCells(shapeOfC)
    const notices = new Notices()
    const turns = new Turns(cells, displays)
    const levels = Object.fromEntries(
        [...PARTS].map(part => [part, new Level()]),
    )
    const fonts: Record<string, { x: number }> = {}
    function apply({ on, field, method, args }: Call) {
        if (method === "setBrightness" || method === "fadeTo")
            return [...on].forEach(part =>
                levels[part].fadeTo(args[0], args[1]),
            )
        if (method === "dismiss") return notices.dismiss(on)
        if (method === "notify")
            return notices.add({
                parts: on,
                text: args[0],
                ...(args[1] as Pick<Notice, "ms">),
            })
        const view = viewOf(
            cellsOf(cells, on, field),
            !!field,
            (fonts[on] ??= { x: 0 }),
        )
        return view[method as keyof typeof view](args[0], args[1], args[2])
    }

    const open = new Map<
        number,
        { call: Call; pass?: Content; notice?: Notice }
    >()
    let looks: string[] = []
    for (const [index, event] of events.entries()) {
        if (event.call) {
            story.push(`${event.call}: ${sourceOf(event)}`)
            const { method, on, args } = event
            const made =
                method === "setUpsideDown"
                    ? turns.set(on, args[0])
                    : apply(event)
            const refusal = made === false ? "TypeError" : undefined
            assert.equal(
                events[index + 1]?.refused,
                refusal,
                `wrong refusal: ${event.call}`,
            )
            open.set(event.call, {
                call: event,
                pass: method === "scrollText" ? (made as Content) : undefined,
                notice: method === "notify" ? (made as Notice) : undefined,
            })
        }
        if (event.terminated) story.push(`${event.terminated} is terminated`)
        if (event.result !== undefined) {
            const { call, pass, notice } = open.get(event.returned)!
            const { times, ms } = call.args[1]
            let mayEnd = event.result ? times === 1 : !pass?.motion
            if (notice)
                mayEnd =
                    ms === QUICK_NOTICE_MS
                        ? event.result || notice.mayBeDismissed
                        : !event.result && notice.result === false
            assert.ok(mayEnd, `wrong result: ${event.returned} ${event.result}`)
        }
        open.delete(event.returned ?? event.terminated)
        if (event.look) looks.push(event.look)
        if (event.round === undefined) continue

        finishPasses(cells)
        for (const level of Object.values(levels)) level.finishQuickFade()
        notices.finishQuick()
        for (const [id, { call, pass, notice }] of open) {
            const isSlowFade =
                call.method === "fadeTo" && call.args[1] > QUICK_FADE_MS
            assert.ok(
                isSlowFade ||
                    pass?.motion ||
                    (notice && notice.result === undefined),
                `never returns: ${id}`,
            )
        }
        judge(notices.over(cells, shapeOfC), levels, turns, looks)
        notices.dismissAll()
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
