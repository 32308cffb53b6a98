import { printable } from "../../printable"
import {
    remarksOn,
    type DisplayView,
    type Picture,
    type Segments,
    type Unread,
} from "../../rig/picture"

// Each letter stands for its segment, P for the point and Q for a point at the top.
const DIGIT = [" A Q", "FGB ", "EDCP"]
const SEGMENTS = "ABCDEFGP"
const STROKES = "_||_||_."
const CHIP_CELLS = 8
const CHIP_COLUMNS = CHIP_CELLS * 6

export function drawDigits({
    lit,
    points,
    colons,
    outputs,
    brightness,
}: Unread<Segments>): string[] {
    const shines = (on: number | boolean): boolean => brightness > 0 && !!on
    const cells = lit.map((digit, at) =>
        DIGIT.map(row =>
            row.replace(/\w/g, name => {
                if (name === (points[at] === "high" ? "P" : "Q")) return " "
                const bit = SEGMENTS.indexOf(name === "Q" ? "P" : name)
                return shines((digit >> bit) & 1) ? STROKES[bit] : " "
            }),
        ),
    )
    for (const { after, lit } of colons.toReversed())
        cells.splice(after, 0, [
            "  ",
            ...lit.map(on => (shines(on) ? "o " : "  ")),
        ])
    const rows = DIGIT.map((_, row) => cells.map(cell => cell[row]).join(""))
    const on = outputs.filter(({ on }) => on).map(({ number }) => number)
    const showsOutputs = on.length || !lit.length
    return [
        ...(cells.length ? rows : []),
        ...(showsOutputs
            ? [`spare outputs on: ${on.join(" ") || "none"}`]
            : []),
    ]
}

/** Two rows of dots to a line of text. */
function drawDots(cells: number[][], columns: number): string[] {
    // A line that is too wide breaks between chips.
    const fitting =
        CHIP_CELLS * Math.max(1, Math.floor((columns + 1) / CHIP_COLUMNS))
    if (cells.length > fitting)
        return [cells.slice(0, fitting), cells.slice(fitting)].flatMap(piece =>
            drawDots(piece, columns),
        )
    return [0, 2, 4, 6].map(row =>
        cells
            .map(rows =>
                [4, 3, 2, 1, 0]
                    .map(bit => {
                        const upper = (rows[row] >> bit) & 1
                        const lower = ((rows[row + 1] ?? 0) >> bit) & 1
                        return " ▀▄█"[upper + 2 * lower]
                    })
                    .join(""),
            )
            .join(" "),
    )
}

function drawPicture(
    picture: Picture,
    flashDark: boolean,
    columns: number,
): string[] {
    const off = picture.brightness === 0
    switch (picture.kind) {
        case "segments":
            return drawDigits(picture)
        case "matrix":
            return drawDots(
                picture.dots.map((rows, i) =>
                    off || (flashDark && picture.flashing[i])
                        ? rows.map(() => 0)
                        : rows,
                ),
                columns,
            )
        case "message":
            return [`"${printable(picture.message)}"`]
    }
}

/** A heading, the display and any remarks on it, as plain text that is safe to print. `flashDark` leaves out flashing characters. */
export function drawDisplay(
    display: DisplayView,
    { flashDark = false, columns = 80 } = {},
): string[] {
    const { picture } = display
    const percent = Math.max(1, Math.round(picture.brightness * 100))
    const brightness = picture.brightness === 0 ? "dark" : `${percent}%`
    return [
        `${printable(display.title)} ${brightness}`,
        ...drawPicture(picture, flashDark, columns),
        ...remarksOn(display),
    ]
}
