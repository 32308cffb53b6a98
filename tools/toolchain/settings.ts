// A project's settings: from its .env files to the JSON that `readSetting` parses.
import { existsSync } from "node:fs"
import { join } from "node:path"
import { CompileError } from "./compile-error"
import { parseEnvFile, parseJson, type Assignment } from "./env-file"
import { hashInputs, type Contents } from "./inputs"
import type { Program } from "./program"
import { BadLine, contentOf, decodeText } from "./text-file.mjs"

const LOCAL_FILE = ".env.local"
/** The second overrides the first. */
const FILES = [".env.defaults", LOCAL_FILE]
/** What other tools read, and what Notepad makes of a name. */
const MISNAMED = [".env", ".env.txt", ".env.local.txt", ".env.defaults.txt"]

/** The store has room for one more, but `readSetting` throws at it. */
const NAME_BYTES = 13
/** Name and value reach a program in one packet. At a longer one the runtime panics. */
const SETTING_BYTES = 231
/** These two are for the runtime, which keeps them as plain text under these keys. */
export const WIFI_KEYS = new Map([
    ["WIFI_SSID", "wifi_ssid"],
    ["WIFI_PWD", "wifi_psk"],
])

const JSON_STRING = /"(?:\\.|[^"\\])*"/g
const JSON_NUMBER = /\d[\d.e+-]*/gi

/** Says why the runtime cannot take a setting. */
export function sizeFault(name: string, json: Buffer): string | undefined {
    const nameBytes = Buffer.byteLength(name)
    const room = SETTING_BYTES - nameBytes
    if (nameBytes > NAME_BYTES)
        return `is too long: a name has ${NAME_BYTES} bytes at most`
    if (json.length > room)
        return `is too long: its value has ${json.length} bytes as JSON, and ${room} fit`
    return undefined
}

/** Not so a serial number of twenty digits, or a key such as 12e456. */
function survivesAsNumber(digits: string): boolean {
    const number = Number(digits)
    if (/^\d+$/.test(digits)) return Number.isSafeInteger(number)
    if (number === 0) return /^[0.]+(e|$)/i.test(digits)
    return Number.isFinite(number)
}

/** What is JSON counts as that, and all else is text. Undefined for `NAME=`, which takes a default back. */
function valueOf({ line, name, text, isQuoted }: Assignment): unknown {
    if (WIFI_KEYS.has(name)) {
        if (/\p{Cc}/u.test(text))
            throw new BadLine(
                line,
                `${name} holds a control character. If that is meant as a backslash, use single quotes.`,
            )
        // An ESP32 aborts at storing an empty value.
        return text || undefined
    }
    if (isQuoted) return text
    const json = parseJson(text)
    if (json === undefined || json === null) return text || undefined
    const numbers = text.replace(JSON_STRING, "").match(JSON_NUMBER) ?? []
    if (numbers.every(survivesAsNumber)) return json
    if (typeof json === "number") return text
    throw new BadLine(
        line,
        "A number in the value would lose digits. Put that number in quotes.",
    )
}

/** A password on a line of its own may look like a setting, so only a plain name with a value is quoted. */
function titleOf({ name, text }: Assignment): string {
    const isPlain = /^[\p{L}\d_]+$/u.test(name) && /[^=]/.test(text)
    return isPlain ? `The setting ${name}` : "This setting"
}

function jsonOf(assignment: Assignment): Buffer | undefined {
    const value = valueOf(assignment)
    const json = Buffer.from(JSON.stringify(value) ?? "")
    const fault = sizeFault(assignment.name, json)
    if (fault)
        throw new BadLine(assignment.line, `${titleOf(assignment)} ${fault}.`)
    return value === undefined ? undefined : json
}

function repeatWarnings(file: string, assignments: Assignment[]): string[] {
    return assignments.flatMap(({ line, name, text }) => {
        const last = assignments.findLast(other => other.name === name)!
        return last.text === text
            ? []
            : `Warning: ${file}:${line}: line ${last.line} gives this setting another value, and that one counts.`
    })
}

/** A program takes the text `False` for true. */
function spellingWarnings(file: string, assignments: Assignment[]): string[] {
    return assignments
        .filter(({ name, isQuoted }) => !isQuoted && !WIFI_KEYS.has(name))
        .filter(({ text }) => /^(True|TRUE|False|FALSE)$/.test(text))
        .map(
            ({ line }) =>
                `Warning: ${file}:${line}: this value is text. Write a boolean in lower case, and text like one in quotes.`,
        )
}

function misnamedWarnings(project: string): string[] {
    if (existsSync(join(project, LOCAL_FILE))) return []
    return MISNAMED.filter(file => existsSync(join(project, file))).map(
        file =>
            `Warning: ${file} is not read. Settings belong in ${FILES.join(" or ")}.`,
    )
}

/** Throws a CompileError that names the file and the line. */
export function readSettings(
    project: string,
    overlay: Record<string, string> = {},
): Pick<Program, "settings" | "warnings" | "inputs"> {
    const contents: Contents = {}
    const settings = new Map<string, Buffer>()
    const warnings = misnamedWarnings(project)
    const refusal = (why: string): CompileError =>
        new CompileError([why], hashInputs(contents))
    for (const file of FILES) {
        const path = join(project, file)
        const bytes = (contents[path] = contentOf(path))
        if (!bytes && existsSync(path))
            throw refusal(`${file} cannot be read as a file.`)
        try {
            const text = overlay[path] ?? (bytes ? decodeText(bytes) : "")
            const assignments = parseEnvFile(text)
            warnings.push(
                ...repeatWarnings(file, assignments),
                ...spellingWarnings(file, assignments),
            )
            for (const assignment of assignments) {
                const json = jsonOf(assignment)
                if (json) settings.set(assignment.name, json)
                else settings.delete(assignment.name)
            }
        } catch (error) {
            if (!(error instanceof BadLine)) throw error
            throw refusal(`${file}:${error.line}: ${error.message}`)
        }
    }
    return {
        settings: Object.fromEntries(settings),
        warnings,
        inputs: hashInputs(contents),
    }
}
