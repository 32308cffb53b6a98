const BOM = "\ufeff"
const utf16 = (text: string) => Buffer.from(text, "utf16le")

/** The ways in which editors and shells save a text. */
export const SAVED_AS: Record<string, (text: string) => Buffer> = {
    "UTF-8 with a mark": text => Buffer.from(BOM + text),
    CRLF: text => Buffer.from(text.replaceAll("\n", "\r\n")),
    "lone CR": text => Buffer.from(text.replaceAll("\n", "\r")),
    "UTF-16LE": text => utf16(BOM + text.replaceAll("\n", "\r\n")),
    "UTF-16BE": text => utf16(BOM + text).swap16(),
    "UTF-16LE without a mark": utf16,
    "UTF-16BE without a mark": text => utf16(text).swap16(),
}
