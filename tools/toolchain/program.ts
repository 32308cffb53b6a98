import type { Inputs } from "./inputs"

export interface DebugInfo {
    /** A location starts with an offset into all the sources, joined. */
    functions: {
        name: string
        startpc: number
        size: number
        location?: [number, number]
    }[]
    sources: { path: string; length: number; text: string }[]
    /** Threes of source offset, length and program counter. The first and last count from the three before. */
    srcmap: number[]
}

/** A DeviceScript board definition. */
export interface BoardDefinition {
    id: string
    archId: string
    devName: string
    /** A GPIO number by the pin's name; `$pins` gives further names to those. */
    pins?: Record<string, number | string>
    $pins?: Record<string, number | string>
    [key: string]: unknown
}

export interface Program {
    bytecode: Buffer
    debug: DebugInfo
    /** As JSON, from the project's `.env.defaults` and `.env.local`. */
    settings: Record<string, Buffer>
    /** What the user should be told about those files. */
    warnings: string[]
    /** The boards whose `@dsboard/…` module it imports. */
    boards: BoardDefinition[]
    inputs: Inputs
}

/** `src/main.ts:12` for an offset into the joined sources. */
export function placeOf(offset: number, { sources }: DebugInfo): string {
    for (const { path, length, text } of sources) {
        if (offset < length)
            return `${path}:${text.slice(0, offset).split("\n").length}`
        offset -= length
    }
    return ""
}

function offsetAt(wantedPc: number, { srcmap }: DebugInfo): number {
    let [offset, pc] = [0, 0]
    for (let i = 0; i < srcmap.length; i += 3) {
        pc += srcmap[i + 2]
        if (pc > wantedPc) break
        offset += srcmap[i]
    }
    return offset
}

/** Rewrites a line of a stack trace, `at main_F0 (pc:12)`, with the file and line. */
function withSourceLines(line: string, debug: DebugInfo): string {
    return line.replace(
        /at\s+(\w*)_F(\d+)\s+\(pc:(\d+)\)/g,
        (frame, name, index, pc) => {
            const start = debug.functions[index]?.startpc
            if (start === undefined) return frame
            // The counter has moved past the instruction.
            const offset = offsetAt(start + Math.max(pc - 1, 0), debug)
            return `at ${name} (${placeOf(offset, debug)})`
        },
    )
}

const LEVELS = {
    "?": "debug",
    ">": "log",
    "#": "log",
    "*": "warning",
    "!": "error",
} as const

export interface ProgramLine {
    level: (typeof LEVELS)[keyof typeof LEVELS]
    text: string
}

/** A line of the runtime's log as its user should read it, or nothing for the runtime's own chatter. */
export function programLine(
    line: string,
    debug?: DebugInfo,
): ProgramLine | undefined {
    const [, mark, text] = /^\s*([?>#*!])(?: |$)(.*)/s.exec(line) ?? []
    if (!mark) return undefined
    return {
        level: LEVELS[mark as keyof typeof LEVELS],
        text: debug ? withSourceLines(text, debug) : text,
    }
}
