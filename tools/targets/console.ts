import { EventEmitter } from "node:events"
import { isDeepStrictEqual } from "node:util"
import type { ConsoleLine, Crash } from "../rig/picture"
import { programLine, type DebugInfo, type ProgramLine } from "../toolchain"

const KEPT_LINES = 200
/** The runtime's greeting, and the filler of `keepAwake`. */
const NOISE = /^(DeviceScript .*; file v|start: |stop program$|keep-awake \.)/
const PROBE_FRAME = /^ at \w* \(.*[\\/]probes[\\/]\w+\.devs\.ts:/
/** It stands before an exception's report, and after it again. */
const UNHANDLED = "Unhandled exception"
const PANIC = /^Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic_)/
const REPORT_BODY = /^(Exception: | message: | at | \.\.\.$)/

/** The latest lines of a program's output. A crash that repeats stands in them once, with a count. */
export class ProgramConsole extends EventEmitter<{ line: [ConsoleLine] }> {
    lines: ConsoleLine[] = []
    /** What last stopped the program. */
    crash?: Crash
    private count = 0
    /** The runtime's report of a crash, until it is whole. */
    private report: ProgramLine[] = []
    private crashLines: ConsoleLine[] = []
    private countLine?: ConsoleLine

    add({ level, text }: Omit<ConsoleLine, "id">): ConsoleLine[] {
        const added = text
            .split("\n")
            .map(line => ({ id: ++this.count, level, text: line }))
        this.lines = [...this.lines, ...added].slice(-KEPT_LINES)
        for (const line of added) this.emit("line", line)
        return added
    }

    /** Takes a line of the runtime's log. With `debug`, stack traces get their files and lines. */
    addLog(logged: string, debug?: DebugInfo): void {
        const line = programLine(logged, debug)
        if (!line) return
        // The runtime itself never writes at the level of `console.log`.
        const text = line.level === "log" ? "" : line.text
        if (PROBE_FRAME.test(text)) return
        const isReporting = this.report.length > 0
        if (isReporting && REPORT_BODY.test(text))
            return void this.report.push(line)
        this.endReport()
        if (isReporting && text === UNHANDLED) return
        if (text === UNHANDLED || PANIC.test(text)) this.report = [line]
        else if (!NOISE.test(text)) this.add(line)
    }

    /** No more of a crash's report will come. The log's next line says so too. */
    endReport(): void {
        const report = this.report.splice(0)
        if (!report.length) return
        const lines = report.map(({ text }) => text)
        if (this.crash && isDeepStrictEqual(lines, this.crash.lines))
            return this.countRepeat(this.crash)
        this.crash = { lines, count: 1 }
        this.crashLines = report.flatMap(line => this.add(line))
        this.countLine = undefined
    }

    /** Another program begins. */
    forgetCrash(): void {
        this.endReport()
        this.crash = undefined
    }

    /** The report moves below the latest output. It keeps its ids, so a pipe does not get it again. */
    private countRepeat({ lines, count }: Crash): void {
        this.crash = { lines, count: count + 1 }
        const moved = [...this.crashLines, this.countLine]
        this.lines = [
            ...this.lines.filter(line => !moved.includes(line)),
            ...this.crashLines,
        ]
        ;[this.countLine] = this.add({
            level: "error",
            text: `The program has crashed in this way ${count + 1} times.`,
        })
    }
}
