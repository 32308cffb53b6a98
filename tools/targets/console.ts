import type { ConsoleLine } from "../rig/picture"
import { programLine, type DebugInfo, type ProgramLine } from "../toolchain"

const KEPT_LINES = 200
/** The runtime's greeting, the filler of `keepAwake`, and the probes' frames in a stack trace. */
const NOISE =
    /^(DeviceScript .*; file v|start: |stop program$|keep-awake \.| at \w* \(.*[\\/]probes[\\/]\w+\.devs\.ts:)/

/** The latest lines of a program's output. */
export class ProgramConsole {
    readonly lines: ConsoleLine[] = []
    private count = 0

    add({ level, text }: ProgramLine): void {
        for (const line of text.split("\n"))
            this.lines.push({ id: ++this.count, level, text: line })
        this.lines.splice(0, this.lines.length - KEPT_LINES)
    }

    /** Takes a line of the runtime's log. With `debug`, stack traces get their files and lines. */
    addLog(logged: string, debug?: DebugInfo): void {
        const line = programLine(logged, debug)
        if (line && (line.level === "log" || !NOISE.test(line.text)))
            this.add(line)
    }
}
