import { stripVTControlCharacters } from "node:util"
import { BENCH_URL, DASHBOARD_URL } from "../../bus/ports"
import {
    CAPTIONS,
    NO_BOARD,
    PARTS,
    type Part,
    type Snapshot,
} from "../../rig/picture"
import type { Session } from "../../targets/target"
import { drawPart } from "./drawing"
import { printable } from "../../printable"
import { Screen } from "./screen"

const LIVE_MS = 50
const LOG_MS = 1000
/** Half a period of the HDSP's 2 Hz flash. */
const FLASH_MS = 250
const GAP = 4
const SHOWN_MESSAGES = 5
const ANSI_COLOURS: Record<Part, number> = {
    tsm5052: 91,
    ltm8522: 92,
    m5481: 93,
    tm1652: 96,
    hdsp253x: 91,
}

function introduction({ source }: Snapshot): string[] {
    const serial = source === "registers" ? "--serial " : ""
    return [
        `Bench page: ${BENCH_URL}`,
        "Jacdac dashboard (needs the internet):",
        `  ${DASHBOARD_URL}`,
        `From another terminal: npm run show -- ${serial}ltm8522 3.14`,
        "Ctrl-C stops.",
        "",
        CAPTIONS[source],
    ]
}

function notices(session: Session): string[] {
    const { pictures, violations } = session.snapshot()
    return [
        ...(PARTS.some(part => pictures[part]) ? [] : [NO_BOARD]),
        ...violations.map(violation => `Broken rule: ${violation}`),
        ...session.messages().slice(-SHOWN_MESSAGES),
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
    { pictures }: Snapshot,
    columns: number,
    { colour = false, flashDark = false } = {},
): string[] {
    const blocks = PARTS.flatMap(part => {
        const picture = pictures[part]
        if (!picture) return []
        const [heading, ...body] = drawPart(part, picture, flashDark)
        const paint = (line: string): string =>
            colour ? `\x1b[${ANSI_COLOURS[part]}m${line}\x1b[0m` : line
        return [[heading, ...body.map(paint)]]
    })
    return arrange(blocks, columns)
}

function startLiveView(session: Session): () => void {
    const screen = new Screen(process.stdout)
    const colour = process.stdout.hasColors()
    const timer = setInterval(() => {
        const columns = process.stdout.columns || 80
        const piece = new RegExp(`.{1,${columns}}`, "gu")
        const wrap = (line: string): string[] => line.match(piece) ?? [""]
        const snapshot = session.snapshot()
        const flashDark = Math.floor(Date.now() / FLASH_MS) % 2 === 1
        screen.draw([
            ...introduction(snapshot).flatMap(wrap),
            ...drawDisplays(snapshot, columns, { colour, flashDark }),
            "",
            ...notices(session).flatMap(wrap),
        ])
    }, LIVE_MS)
    return () => {
        clearInterval(timer)
        screen.close()
    }
}

/** For a pipe or a file: no escape codes, each notice once, and the displays when they have changed. */
function startLogView(session: Session): () => void {
    let lastDrawing = ""
    let lastNotices: string[] = []
    const print = (): void => {
        const drawing = drawDisplays(session.snapshot(), 80).join("\n")
        if (drawing !== lastDrawing) console.log(drawing)
        lastDrawing = drawing
        const current = notices(session)
        for (const notice of current)
            if (!lastNotices.includes(notice)) console.log(notice)
        lastNotices = current
    }
    console.log(introduction(session.snapshot()).join("\n"))
    print()
    const timer = setInterval(print, LOG_MS)
    return () => clearInterval(timer)
}

/** Draws a session on standard output until the returned function is called. */
export function startTerminalView(session: Session): () => void {
    const live = process.stdout.isTTY && process.env.TERM !== "dumb"
    return (live ? startLiveView : startLogView)(session)
}
