/** Replaces what a terminal would obey or hide: control characters, and the marks that reorder text. */
export function printable(
    text: string,
    standIn: (char: string) => string = () => "\ufffd",
): string {
    return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, standIn)
}
