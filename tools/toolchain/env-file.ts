// The syntax of a .env file. Neither dotenv nor Node's parseEnv will do: both cut `pa#ss` to `pa`,
// pass over a broken line in silence, and do not tell "5" from 5.
import { BadLine } from "./text-file.mjs"

export interface Assignment {
    line: number
    name: string
    /** Without its quotes and its comment. */
    text: string
    isQuoted: boolean
}

type Value = Pick<Assignment, "text" | "isQuoted">

const COMMENT_LINE = /^(#|;|\/\/|$)/
const ASSIGNMENT = /^(?:export\s+)?([^=]*?)\s*=(.*)$/s
const NAME = /^(?!\$env:)[^\s\p{C}#"']+$/iu
const QUOTED = /^\s*("(?:\\.|[^"\\])*"|'[^']*')\s*(?:#.*)?$/s
/** An array or an object, up to its comment. Its strings may hold any #. */
const STRUCTURE = /^\s*[[{](?:"(?:\\.|[^"\\])*"|[^"#])*(?=\s#+(?:\s|$)|$)/s
const COMMENT = /\s#+(\s.*)?$/s
const DOUBTFUL_COMMENT = /\s#|#\s+\S/
const CURLY_QUOTED = /^[“„‘].*[”“’]$/s

/** Undefined if it is no JSON. */
export function parseJson(text: string): unknown {
    try {
        return JSON.parse(text)
    } catch {
        return undefined
    }
}

function quotedValue(written: string, line: number): Value {
    const [, quoted] = QUOTED.exec(written) ?? []
    if (!quoted)
        throw new BadLine(
            line,
            "The value must end with its closing quote, on the same line. If a quote is part of it, put the whole value in the other kind of quotes.",
        )
    const text = quoted.startsWith("'")
        ? quoted.slice(1, -1)
        : parseJson(quoted.replaceAll("\t", "\\t"))
    if (typeof text !== "string")
        throw new BadLine(
            line,
            "In double quotes, a backslash starts an escape such as \\n. Double the backslash, or use single quotes.",
        )
    return { text, isQuoted: true }
}

function bareValue(written: string, line: number): Value {
    const [structure = ""] = STRUCTURE.exec(written) ?? []
    if (parseJson(structure.trim()))
        return { text: structure.trim(), isQuoted: false }
    const uncommented = written.replace(COMMENT, "")
    if (DOUBTFUL_COMMENT.test(uncommented))
        throw new BadLine(
            line,
            "The # may start a comment or belong to the value. Put the value in quotes, or a space on both sides of the #.",
        )
    const text = uncommented.trim()
    if (CURLY_QUOTED.test(text))
        throw new BadLine(
            line,
            'The value is in curly quotes. Use straight ones ("), in their place or round them.',
        )
    return { text, isQuoted: false }
}

function parseLine(source: string, line: number): Assignment {
    const [, name, written] = ASSIGNMENT.exec(source) ?? []
    if (name === undefined || !NAME.test(name))
        throw new BadLine(
            line,
            "Write a setting as NAME=value, with no space or quote in the name. Start a comment with #.",
        )
    const parseValue = /^\s*["']/.test(written) ? quotedValue : bareValue
    const value = parseValue(written, line)
    if (source.includes("\ufffd"))
        throw new BadLine(
            line,
            "An editor has replaced a character here with U+FFFD. Type it again, and save the file as UTF-8.",
        )
    return { line, name, ...value }
}

/** In the file's order. Throws a BadLine at the first line that could be read in two ways, or in none. */
export function parseEnvFile(text: string): Assignment[] {
    return text
        .split("\n")
        .map(source => source.trim())
        .flatMap((source, index) =>
            COMMENT_LINE.test(source) ? [] : parseLine(source, index + 1),
        )
}
