import { TITLES, type Part, type Picture } from "../../rig/picture"
import { printable } from "../../printable"

// Each letter stands for its segment, and P for the point.
const DIGIT = [" A  ", "FGB ", "EDCP"]
const SEGMENTS = "ABCDEFGP"
const STROKES = "_||_||_."

function drawDigits(digits: number[]): string[] {
    const stroke = (digit: number, segment: string): string => {
        const bit = SEGMENTS.indexOf(segment)
        return (digit >> bit) & 1 ? STROKES[bit] : " "
    }
    return DIGIT.map(row =>
        digits
            .map(digit => row.replace(/\w/g, name => stroke(digit, name)))
            .join(""),
    )
}

/** Two rows of dots to a line of text. */
function drawDots(cells: number[][]): string[] {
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

function drawPicture(picture: Picture, flashDark: boolean): string[] {
    const off = picture.brightness === 0
    switch (picture.kind) {
        case "segments":
            return drawDigits(picture.lit.map(digit => (off ? 0 : digit)))
        case "matrix":
            return drawDots(
                picture.dots.map((rows, i) =>
                    off || (flashDark && picture.flashing[i])
                        ? rows.map(() => 0)
                        : rows,
                ),
            )
        case "message":
            return [`"${printable(picture.message)}"`]
    }
}

/** A heading, then the display, as plain text that is safe to print. `flashDark` leaves out flashing characters. */
export function drawPart(
    part: Part,
    picture: Picture,
    flashDark = false,
): string[] {
    const percent = Math.max(1, Math.round(picture.brightness * 100))
    const brightness = picture.brightness === 0 ? "dark" : `${percent}%`
    return [`${TITLES[part]} ${brightness}`, ...drawPicture(picture, flashDark)]
}
