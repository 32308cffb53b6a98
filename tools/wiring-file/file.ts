// A wiring file as JSON, and the faults that are found in it.
import { isAbsolute, relative } from "node:path"
import {
    parseTree,
    printParseErrorCode,
    type Node,
    type ParseError,
} from "jsonc-parser"
import { CompileError, type Inputs } from "../toolchain"
import { hashInputs } from "../toolchain/inputs"
import { BadLine, contentOf, decodeText } from "../toolchain/text-file.mjs"

/** Twelve displays with the longest texts take less. */
const MOST_BYTES = 1024 * 1024
const LONGEST_QUOTE = 60

const SYNTAX_REMEDIES: Record<string, string | undefined> = {
    InvalidSymbol:
        'This is not JSON. Write a key or a text in straight double quotes, as "GP16", and a number as 0.5.',
    InvalidNumberFormat: "This is no number.",
    PropertyNameExpected: "A key in double quotes belongs here.",
    ValueExpected: "A value belongs here.",
    ColonExpected: "A colon is missing before this.",
    CommaExpected: "A comma is missing before this.",
    CloseBraceExpected: "A } is missing.",
    CloseBracketExpected: "A ] is missing.",
    EndOfFileExpected: "The file goes on after its last }.",
    UnexpectedEndOfComment: "This comment has no end.",
    UnexpectedEndOfString: "This text has no closing quote on its line.",
    InvalidEscapeCharacter: "Write a backslash as \\\\.",
    InvalidCharacter: "Write a tab as \\t.",
}

/** A key and its value. */
export interface Member {
    key: string
    value: Node
}

/** In the file's order and with repeated keys, both of which an object would lose. */
export function membersOf(object: Node): Member[] {
    return object.children!.map(({ children }) => ({
        key: children![0].value,
        value: children![1],
    }))
}

/** A value from the file, for a message. */
export function quoted(value: unknown): string {
    const characters = [...JSON.stringify(value)]
    const more = characters.length > LONGEST_QUOTE ? "…" : ""
    return characters.slice(0, LONGEST_QUOTE).join("") + more
}

/** What is copied from a web page may be indented with no-break spaces. Those within quotes stay. */
function withPlainSpaces(text: string): string {
    return text.replace(/"(?:\\.|[^"\\\n])*"|(\p{Zs})/gu, (all, space) =>
        space ? " " : all,
    )
}

export class WiringFile {
    private faults: { offset: number; text: string }[] = []

    constructor(
        /** As messages give it. */
        readonly name: string,
        private readonly text: string,
        readonly inputs: Inputs = {},
    ) {}

    static read(path: string): WiringFile {
        const near = relative(".", path)
        const name = near.startsWith("..") || isAbsolute(near) ? path : near
        const bytes = contentOf(path)
        const inputs = hashInputs({ [path]: bytes })
        const refusal = (why: string): CompileError =>
            new CompileError([why], inputs)
        if (!bytes) throw refusal(`${name} cannot be read.`)
        if (bytes.length > MOST_BYTES)
            throw refusal(`${name} is too large to be a wiring file.`)
        try {
            return new WiringFile(name, decodeText(bytes), inputs)
        } catch (error) {
            if (!(error instanceof BadLine)) throw error
            throw refusal(`${name}:${error.line}: ${error.message}`)
        }
    }

    /** Nothing if the file is empty. */
    parse(): Node | undefined {
        const errors: ParseError[] = []
        const options = { allowTrailingComma: true, allowEmptyContent: true }
        let tree: Node | undefined
        try {
            tree = parseTree(withPlainSpaces(this.text), errors, options)
        } catch (error) {
            // The parser calls itself for each level.
            if (!(error instanceof RangeError)) throw error
            this.fault({ offset: 0 }, "This file is nested too deeply.")
        }
        // The later ones mostly follow from the first.
        for (const error of errors.slice(0, 1)) {
            const code = printParseErrorCode(error.error)
            this.fault(error, SYNTAX_REMEDIES[code] ?? "This is not JSON.")
        }
        this.refuseIfFaulty()
        return tree
    }

    /** Notes a fault and goes on, so that the user sees them all at once. */
    fault({ offset }: { offset: number }, text: string): void {
        this.faults.push({ offset, text })
    }

    refuseIfFaulty(): void {
        if (!this.faults.length) return
        const lines = this.faults
            .toSorted((a, b) => a.offset - b.offset)
            .map(({ offset, text }) => `${this.placeOf(offset)}: ${text}`)
        throw new CompileError(lines, this.inputs)
    }

    private placeOf(offset: number): string {
        const lines = this.text.slice(0, offset).split("\n")
        return `${this.name}:${lines.length}:${lines.at(-1)!.length + 1}`
    }
}
