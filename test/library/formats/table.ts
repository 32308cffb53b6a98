/** What the calls of rows.devs.ts show on four digits with points, on four without, and on an HDSP. */
export const TABLE = [
    ['showNumber("21.5")', " 21.5", "  22", "    21.5"],
    ['showNumber("unavailable")', "----", "----", "--------"],
    ["showScaled(12345)", "1.2E4", "12E3", "   12345"],
    ['showScaled(1234567, { suffix: "Hz" })', "--H2", "--H2", "1.235MHz"],
    ["showTime(12, 34, { seconds: 56 })", "----", "----", "12:34:56"],
    ["showTime(12, 34)", "12.34", "1234", "   12:34"],
    ["showDuration(-5)", "-0.05", "-005", "   -0:05"],
    ["showDuration(6000)", "1h40", "1h40", " 1:40:00"],
    ["showText(formatNumber(1.005, …))", "1.01 ", "1_01", "1.01    "],
    ["showScaled(999999700)", " 1E9", " 1E9", "      1G"],
].map(([call, points, noPoints, dots]) => ({ call, points, noPoints, dots }))

const SEGMENTS = Buffer.from("3f065b4f666d7d077f6f400079747673380809", "hex")

/** Digits as text, with the lit colons after so many of them. A cell that stands for a point or colon is `_`. */
export function readSegments(cells: number[], colons: number[] = []) {
    return cells
        .map((cell, at) => {
            const shape = "0123456789- EhHPL__"[SEGMENTS.indexOf(cell & 0x7f)]
            const text = (shape ?? "?") + (cell & 0x80 ? "." : "")
            return (
                text.replace(" .", "_") + (colons.includes(at + 1) ? ":" : "")
            )
        })
        .join("")
}
