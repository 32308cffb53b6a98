// Reads programs and settings as editors save them. Plain JavaScript, because compiler-worker.mjs uses it too.
import { readFileSync } from "node:fs"
import { TextDecoder } from "node:util"

const LINE_END = /\r\n?/g

/** What is wrong in one line of a user's file. It never quotes the line, which may hold a password. */
export class BadLine extends Error {
    /**
     * @param {number} line counts from 1
     * @param {string} message
     */
    constructor(line, message) {
        super(message)
        this.line = line
    }
}

/**
 * @param {string} file
 * @returns {Uint8Array | null} null if it cannot be read
 */
export function contentOf(file) {
    try {
        return readFileSync(file)
    } catch {
        return null
    }
}

/**
 * By its byte-order mark, or else by its first character: in UTF-16, one of ASCII has a zero byte.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
function encodingOf([first, second]) {
    if (second === 0 || (first === 0xff && second === 0xfe)) return "utf-16le"
    if (first === 0 || (first === 0xfe && second === 0xff)) return "utf-16be"
    return "utf-8"
}

/**
 * The text before the first fault, and whether that is all of it.
 * @param {Uint8Array} bytes
 * @returns {{ text: string, isWhole: boolean }}
 */
function decodeStrictly(bytes) {
    const decoder = () => new TextDecoder(encodingOf(bytes), { fatal: true })
    try {
        return { text: decoder().decode(bytes), isWhole: true }
    } catch {
        // The error does not say where.
        const stream = decoder()
        let text = ""
        try {
            for (const byte of bytes)
                text += stream.decode(Uint8Array.of(byte), { stream: true })
        } catch {
            // Found.
        }
        return { text, isWhole: false }
    }
}

/**
 * The text of a file in UTF-8 or UTF-16, with `\n` at its lines' ends. Throws a BadLine for any
 * other encoding: nothing in a file says which code page it is in.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
export function decodeText(bytes) {
    const { text, isWhole } = decodeStrictly(bytes)
    // Zeros are the sign of UTF-32, of UTF-16 appended to UTF-8, and of a file that is no text.
    const [readable, ...unreadable] = text.replace(LINE_END, "\n").split("\0")
    if (isWhole && !unreadable.length) return readable
    throw new BadLine(
        readable.split("\n").length,
        "This line is in another encoding, such as Windows-1252 or ANSI. Save the whole file as UTF-8.",
    )
}
