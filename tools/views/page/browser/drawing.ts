import type { DisplayView, Segments } from "../../../rig/picture"
import { listItem, svg } from "./dom"
import { faceOf } from "./faces"

const MARGIN = 16
const LEAD_LENGTH = 9
const LEAD_PITCH = 18
/** Round each package, for its outline and to set it apart from the next. */
const GAP = 2

interface Drawing {
    element: SVGElement
    width: number
    height: number
}

/** A part in its package, with its leads, from x = `left` and y = 0. */
function drawPart({ picture, colour }: DisplayView, left: number): Drawing {
    const { width, height, leds } = faceOf(picture)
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
    const element = svg(
        "g",
        {
            "data-colour": colour,
            transform: `translate(${left + GAP + MARGIN} ${LEAD_LENGTH + MARGIN})`,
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
    return {
        element,
        width: body.width + 2 * GAP,
        height: body.height + 2 * LEAD_LENGTH,
    }
}

/** Parts side by side, each in its own colour and brightness. `text` is what a screen reader gets. */
export function drawParts(parts: DisplayView[], text: string): SVGElement {
    const image = svg("svg", {
        role: "img",
        "aria-label": text.trim() ? text : "Dark",
    })
    let [width, height] = [0, 0]
    for (const part of parts) {
        const drawing = drawPart(part, width)
        image.append(drawing.element)
        width += drawing.width
        height = Math.max(height, drawing.height)
    }
    image.setAttribute("viewBox", `0 0 ${width} ${height}`)
    return image
}

/** A spare output, as a lamp with its number. */
export function drawOutput({
    number,
    on,
}: Segments["outputs"][number]): HTMLElement {
    const lamp = listItem(`${number}`, on ? "on" : "")
    lamp.title = `Output ${number} is ${on ? "on" : "off"}`
    return lamp
}
