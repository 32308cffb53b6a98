import { stripVTControlCharacters } from "node:util"
import { BENCH_URL, DASHBOARD_URL } from "../../bus/ports"
import { printable } from "../../printable"
import {
    CAPTIONS,
    remarksOn,
    type Colour,
    type ConsoleLine,
    type Snapshot,
} from "../../rig/picture"
import type { Subject } from "../subject"
import { drawDisplay } from "./drawing"
import { readKeys } from "./keyboard"
import { drawPeripherals, InputKeys } from "./peripherals"
import { Screen } from "./screen"

const LIVE_MS = 50
const LOG_MS = 1000
const OUTPUT_MS = 200
/** Half a period of the HDSP's 2 Hz flash. */
const FLASH_MS = 250
const GAP = 4
const FEWEST_TEXT_ROWS = 8
const RED = 91
const LED_COLOURS: Record<Colour, number> = {
    red: RED,
    orange: RED,
    yellow: 93,
    green: 92,
    blue: 96,
}
const LEVEL_COLOURS: Record<ConsoleLine["level"], number> = {
    debug: 90,
    log: 0,
    info: 0,
    warning: 93,
    error: RED,
}

const paint = (colour: number, line: string): string =>
    `\x1b[${colour}m${line}\x1b[0m`

/** The first line is all that a small window has room for. */
type Introduction = (snapshot: Snapshot) => string[]

function benchIntroduction({ source, displays }: Snapshot): string[] {
    const serial = source === "registers" ? "--serial " : ""
    const name =
        displays.find(({ services }) => services.digits ?? services.text)
            ?.name ?? ""
    return [
        `Bench page: ${BENCH_URL}`,
        "Jacdac dashboard (needs the internet):",
        `  ${DASHBOARD_URL}`,
        `From another terminal: npx led-displays show ${serial}${/^\w+$/.test(name) ? name : "NAME"} 42`,
        "Ctrl-C stops.",
        "",
        CAPTIONS[source],
    ]
}

function notices({ problem, violations }: Snapshot): string[] {
    return [
        ...(problem?.split("\n") ?? []),
        ...violations.map(violation => `Broken rule: ${violation}`),
    ].map(line => printable(line))
}

const width = (line: string): number => stripVTControlCharacters(line).length

/** Sets blocks of lines side by side, as many as fit, with an empty line above each row of them. */
function arrange(blocks: string[][], columns: number): string[] {
    const rows: string[][] = []
    let used = Infinity
    for (const block of blocks) {
        const blockWidth = Math.max(...block.map(width))
        if (used + blockWidth > columns) {
            rows.push([])
            used = 0
        }
        const row = rows[rows.length - 1]
        block.forEach((line, i) => {
            const before = row[i] ?? ""
            row[i] = before + " ".repeat(used - width(before)) + line
        })
        used += blockWidth + GAP
    }
    return rows.flatMap(row => ["", ...row.map(line => line.trimEnd())])
}

function drawDisplays(
    { displays }: Snapshot,
    columns: number,
    { colour = false, flashDark = false } = {},
): string[] {
    const blocks = displays.map(display => {
        const [heading, ...body] = drawDisplay(display, { flashDark, columns })
        const led = LED_COLOURS[display.colour]
        const drawn = body.length - remarksOn(display).length
        return [
            heading,
            ...body.map((line, at) =>
                colour && at < drawn ? paint(led, line) : line,
            ),
        ]
    })
    return arrange(blocks, columns)
}

/** In a small window the addresses go first, then displays. Problems and the latest output stay. */
function fit(
    rows: number,
    head: string[],
    displays: string[],
    problems: string[],
    output: string[],
): string[] {
    const kept = Math.min(problems.length + output.length, FEWEST_TEXT_ROWS)
    const isCramped = head.length + displays.length + kept > rows
    const top = [...(isCramped ? head.slice(0, 1) : head), ...displays].slice(
        0,
        Math.max(1, rows - kept),
    )
    const room = Math.max(0, rows - top.length - problems.length)
    return [
        ...top,
        ...problems,
        ...output.slice(Math.max(0, output.length - room)),
    ]
}

function startLiveView(
    subject: Subject,
    introduction: Introduction,
): () => void {
    const { stdin, stdout } = process
    const screen = new Screen(stdout)
    const keys = stdin.isTTY ? new InputKeys() : undefined
    const stopReading =
        keys &&
        readKeys(stdin, screen, key => {
            const request = keys.request(
                key,
                subject.snapshot().peripherals ?? [],
            )
            if (request) void subject.work?.(request)
        })
    const colour = stdout.hasColors()
    const timer = setInterval(() => {
        const columns = stdout.columns || 80
        const fitting = new RegExp(`.{1,${columns}}`, "gu")
        const wrap = (line: string, tint = 0): string[] =>
            (line.match(fitting) ?? [""]).map(piece =>
                colour && tint ? paint(tint, piece) : piece,
            )
        const snapshot = subject.snapshot()
        const flashDark = Math.floor(Date.now() / FLASH_MS) % 2 === 1
        const head = introduction(snapshot).flatMap(line => wrap(line))
        const displays = [
            ...drawDisplays(snapshot, columns, { colour, flashDark }),
            ...drawPeripherals(snapshot.peripherals, keys),
            "",
        ]
        const problems = notices(snapshot).flatMap(line => wrap(line, RED))
        const output = snapshot.console.flatMap(({ level, text }) =>
            wrap(printable(text), LEVEL_COLOURS[level]),
        )
        screen.draw(
            fit(stdout.rows || Infinity, head, displays, problems, output),
        )
    }, LIVE_MS)
    return () => {
        clearInterval(timer)
        stopReading?.()
        screen.close()
    }
}

/** For a pipe or a file: no escape codes, each notice and line of output once, and the displays and stand-ins when they have changed. */
function startLogView(
    subject: Subject,
    introduction: Introduction,
): () => void {
    let lastDrawings: string[] = []
    let lastNotices: string[] = []
    let lastId = 0
    const printOutput = ({ console: lines }: Snapshot): void => {
        for (const { id, text } of lines) {
            if (id <= lastId) continue
            if (id > lastId + 1)
                console.log(`(${id - lastId - 1} lines of output left out)`)
            console.log(printable(text))
            lastId = id
        }
    }
    const print = (): void => {
        const snapshot = subject.snapshot()
        printOutput(snapshot)
        const drawings = [
            drawDisplays(snapshot, 80),
            drawPeripherals(snapshot.peripherals),
        ].map(lines => lines.join("\n"))
        for (const drawing of drawings)
            if (drawing && !lastDrawings.includes(drawing)) console.log(drawing)
        lastDrawings = drawings
        const current = notices(snapshot)
        for (const notice of current)
            if (!lastNotices.includes(notice)) console.log(notice)
        lastNotices = current
    }
    console.log(introduction(subject.snapshot()).join("\n"))
    print()
    const timers = [
        setInterval(print, LOG_MS),
        setInterval(() => printOutput(subject.snapshot()), OUTPUT_MS),
    ]
    return () => timers.forEach(clearInterval)
}

/** Draws snapshots on standard output, and in a terminal lets keys work the inputs, until the returned function is called. */
export function startTerminalView(
    subject: Subject,
    introduction = benchIntroduction,
): () => void {
    const live = process.stdout.isTTY && process.env.TERM !== "dumb"
    return (live ? startLiveView : startLogView)(subject, introduction)
}
