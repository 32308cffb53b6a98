/** Replaces what a terminal would obey or hide: control characters, and the marks that reorder text. */
export function printable(
    text: string,
    standIn: (char: string) => string = () => "\ufffd",
): string {
    return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, standIn)
}

/** Joins lines into one printable text. */
export function printableLines(lines: string[]): string {
    return lines.map(line => printable(line)).join("\n")
}

/** The escape of one UTF-16 unit, as JSON and TypeScript read it. */
export function unicodeEscape(unit: string): string {
    return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`
}
