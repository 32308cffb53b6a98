import type { Matrix, Message, Picture, Segments } from "../../../rig/picture"

const MARGIN = 16
const LEAD_LENGTH = 9
const LEAD_PITCH = 18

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

interface Face {
    width: number
    height: number
    leds: Led[]
    description: string
}

function svg(
    tag: string,
    attributes: Record<string, string | number>,
    ...children: (Node | string)[]
): SVGElement {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag)
    for (const [name, value] of Object.entries(attributes))
        element.setAttribute(name, `${value}`)
    element.append(...children)
    return element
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
    const colonNote = colons.some(({ lit }) => lit.includes(true))
        ? ", and the colon"
        : ""
    const spell = (byte: number): string =>
        [..."ABCDEFG", "point"].filter((_, bit) => (byte >> bit) & 1).join(" ")
    return {
        width: leftOf(lit.length),
        height: DIGIT_HEIGHT,
        leds,
        description: `Segments: ${lit.map(byte => spell(byte) || "none").join("; ")}${colonNote}`,
    }
}

function cellsFace(cells: number, leds: Led[], description: string): Face {
    const width = (cells - 1) * CELL_PITCH + 5 * DOT_PITCH
    return { width, height: CELL_HEIGHT, leds, description }
}

function matrixFace({ dots, flashing, text }: Matrix): Face {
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
    return cellsFace(dots.length, leds, text)
}

/** Registers give no dots, so the start of the message is set in type. */
function messageFace({ message, width }: Message): Face {
    const leds = [...message].slice(0, width).map((character, cell) => {
        const x = cell * CELL_PITCH + 2.5 * DOT_PITCH
        return { shape: svg("text", { x, y: 48 }, character), on: true }
    })
    return cellsFace(width, leds, message)
}

function face(picture: Picture): Face {
    if (picture.kind === "segments") return segmentFace(picture)
    return picture.kind === "matrix"
        ? matrixFace(picture)
        : messageFace(picture)
}

/** The part in its package, as an SVG element. */
export function drawPicture(picture: Picture): SVGElement {
    const { width, height, leds, description } = face(picture)
    const body = {
        x: -MARGIN,
        y: -MARGIN,
        width: width + 2 * MARGIN,
        height: height + 2 * MARGIN,
    }
    const gaps = Math.floor(width / LEAD_PITCH)
    const leads = Array.from({ length: gaps + 1 }, (_, i) =>
        svg("rect", {
            class: "lead",
            x: (width - gaps * LEAD_PITCH) / 2 + i * LEAD_PITCH - 2,
            y: body.y - LEAD_LENGTH,
            width: 4,
            height: body.height + 2 * LEAD_LENGTH,
            rx: 1.5,
        }),
    )
    const shining = leds.filter(led => led.on && picture.brightness > 0)
    // The eye sees a weak LED as brighter than its share of the light.
    const opacity = picture.brightness ** 0.45
    return svg(
        "svg",
        {
            viewBox: `${body.x - 1} ${body.y - LEAD_LENGTH} ${body.width + 2} ${body.height + 2 * LEAD_LENGTH}`,
            role: "img",
            "aria-label": picture.brightness > 0 ? description : "Dark",
        },
        ...leads,
        svg("rect", { class: "package", rx: 5, ...body }),
        svg(
            "g",
            { class: "unlit" },
            ...(picture.kind === "message"
                ? []
                : leds.map(led => led.shape.cloneNode())),
        ),
        svg("g", { class: "light", opacity }, ...shining.map(led => led.shape)),
    )
}

/** A spare output, as a lamp with its number. */
export function drawOutput({
    number,
    on,
}: Segments["outputs"][number]): HTMLElement {
    const lamp = document.createElement("li")
    lamp.textContent = `${number}`
    lamp.title = `Output ${number} is ${on ? "on" : "off"}`
    lamp.classList.toggle("on", on)
    return lamp
}
