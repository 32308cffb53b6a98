// Where the LEDs of each kind of display are, and which of them are on.
import type { Matrix, Message, Picture, Segments } from "../../../rig/picture"
import { svg } from "./dom"

const DIGIT_PITCH = 70
const DIGIT_HEIGHT = 88
const SLANT_DEGREES = 9
const HALF_STROKE = 4.5
// The centre lines of segments A to G: x, y, x, y.
const SEGMENT_LINES = [
    [0, 0, 40, 0],
    [40, 0, 40, 40],
    [40, 40, 40, 80],
    [0, 80, 40, 80],
    [0, 40, 0, 80],
    [0, 0, 0, 40],
    [0, 40, 40, 40],
]

const COLON_PITCH = 22

const DOT_PITCH = 9
const CELL_PITCH = 60
const CELL_HEIGHT = 7 * DOT_PITCH

/** One LED. */
interface Led {
    shape: SVGElement
    on: boolean
}

export interface Face {
    width: number
    height: number
    leds: Led[]
}

/** A bar with pointed ends that stop just short of its neighbours. */
function barCorners([x0, y0, x1, y1]: number[]): string {
    const length = x1 - x0 + (y1 - y0)
    const tip = 1.2
    const shoulder = tip + HALF_STROKE
    return [
        [tip, 0],
        [shoulder, -HALF_STROKE],
        [length - shoulder, -HALF_STROKE],
        [length - tip, 0],
        [length - shoulder, HALF_STROKE],
        [shoulder, HALF_STROKE],
    ]
        .map(([along, across]) =>
            y0 === y1 ? [x0 + along, y0 + across] : [x0 + across, y0 + along],
        )
        .join(" ")
}

function segmentFace({ lit, points, colons }: Segments): Face {
    const leftOf = (digit: number): number =>
        digit * DIGIT_PITCH +
        colons.filter(({ after }) => after <= digit).length * COLON_PITCH
    const leds = lit.flatMap((byte, digit) => {
        const left = leftOf(digit)
        const transform = `translate(${left + 20} 4) skewX(${-SLANT_DEGREES})`
        const shapes = SEGMENT_LINES.map(line =>
            svg("polygon", { points: barCorners(line), transform }),
        )
        const [cx, cy] =
            points[digit] === "high" ? [left + 72, 4] : [left + 61, 84]
        if (points[digit] !== "none")
            shapes.push(svg("circle", { cx, cy, r: 4.8 }))
        return shapes.map((shape, bit) => {
            shape.dataset.led = `${digit}${"ABCDEFGP"[bit]}`
            return { shape, on: ((byte >> bit) & 1) === 1 }
        })
    })
    for (const { after, lit } of colons)
        lit.forEach((on, lower) => {
            const shape = svg("circle", {
                cx: leftOf(after) - 6 - 6 * lower,
                cy: 26 + 36 * lower,
                r: 4.8,
            })
            shape.dataset.led = `colon${lower}`
            leds.push({ shape, on })
        })
    return { width: leftOf(lit.length), height: DIGIT_HEIGHT, leds }
}

function cellsFace(cells: number, leds: Led[]): Face {
    const width = (cells - 1) * CELL_PITCH + 5 * DOT_PITCH
    return { width, height: CELL_HEIGHT, leds }
}

function matrixFace({ dots, flashing }: Matrix): Face {
    const leds = dots.flatMap((rows, cell) =>
        rows.flatMap((bits, row) =>
            [0, 1, 2, 3, 4].map(column => {
                const on = ((bits >> (4 - column)) & 1) === 1
                const shape = svg("circle", {
                    cx: cell * CELL_PITCH + (column + 0.5) * DOT_PITCH,
                    cy: (row + 0.5) * DOT_PITCH,
                    r: 3.4,
                })
                shape.classList.toggle("flashing", flashing[cell])
                return { shape, on }
            }),
        ),
    )
    return cellsFace(dots.length, leds)
}

/** Registers give no dots, so the start of the message is set in type. */
function messageFace({ message, width }: Message): Face {
    const leds = [...message].slice(0, width).map((character, cell) => {
        const x = cell * CELL_PITCH + 2.5 * DOT_PITCH
        return { shape: svg("text", { x, y: 48 }, character), on: true }
    })
    return cellsFace(width, leds)
}

export function faceOf(picture: Picture): Face {
    if (picture.kind === "segments") return segmentFace(picture)
    return picture.kind === "matrix"
        ? matrixFace(picture)
        : messageFace(picture)
}
