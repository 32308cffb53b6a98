import { widthOf } from "../../../bus/decimals"
import type { JDBus } from "../../../jacdac"
import { NO_DIMMER, remarksOn, type DisplayView } from "../../../rig/picture"
import { DisplayControls } from "./display-controls"
import { copyOf, find, setText } from "./dom"
import { drawOutput, drawParts } from "./drawing"

/** A display with the parts that it is drawn as: itself, or the members of a joined line. */
export interface Shown extends DisplayView {
    parts: DisplayView[]
}

export function withParts(displays: DisplayView[]): Shown[] {
    const partsOf = (display: DisplayView): DisplayView[] =>
        display.members?.flatMap(member => {
            const found = displays.find(({ name }) => name === member)
            return found && found !== display ? partsOf(found) : []
        }) ?? [display]
    return displays.map(display => ({ ...display, parts: partsOf(display) }))
}

function subtitleOf(display: DisplayView): string {
    const { picture } = display
    const cells = widthOf(picture)
    if (picture.kind === "message") return `${cells} characters`
    if (picture.kind === "matrix") return `${cells} characters of 5×7 dots`
    if (!cells) return `${picture.outputs.length} outputs`
    return cells === 1 ? "1 digit" : `${cells} digits`
}

/** Why the slider leaves the display, or some of it, as bright as it was. */
function dimmerNote({ members, parts }: Shown): string {
    const lacking = parts.filter(({ lacksDimmer }) => lacksDimmer)
    if (!lacking.length) return ""
    if (!members) return NO_DIMMER
    const names = lacking.map(({ name }) => name).join(", ")
    return `No dimmer on ${names}: there, any brightness above 0 is full.`
}

const levelsOf = ({ parts }: Shown): string =>
    parts.map(({ picture }) => picture.brightness).join()

/** One display on the page: its picture and its controls. */
export class Card {
    readonly element = find("section", copyOf("card"))
    private readonly controls: DisplayControls
    private drawn = ""
    private levels = ""

    constructor(bus: JDBus, display: Shown) {
        // A role may be named like a part of the page.
        if (!document.getElementById(display.name))
            this.element.id = display.name
        this.controls = new DisplayControls(bus, this.element, display)
    }

    draw(display: Shown): void {
        const drawn = JSON.stringify(display)
        if (drawn === this.drawn) return
        this.drawn = drawn
        this.drawWords(display)
        this.drawPicture(display)
        this.controls.draw(display)
        if (levelsOf(display) !== this.levels) this.controls.brightness.doubt()
        this.levels = levelsOf(display)
    }

    private drawWords(display: Shown): void {
        const { element } = this
        const remarks = new Set([display, ...display.parts].flatMap(remarksOn))
        const note = dimmerNote(display)
        element.ariaLabel = display.title
        setText(find("h2 span", element), display.title)
        setText(find("h2 small", element), subtitleOf(display))
        setText(find(".remarks", element), [...remarks].join(" "))
        setText(find(".dimmer", element), note)
        find("[name=brightness]", element).ariaDescription = note || null
    }

    private drawPicture(display: Shown): void {
        const { element } = this
        const { picture, parts, colour } = display
        element.dataset.colour = colour
        element.style.setProperty("--cells", `${widthOf(picture)}`)
        const stage = find(".stage", element)
        stage.hidden = !widthOf(picture)
        stage.replaceChildren(drawParts(parts, picture.text))
        // A redraw must not restart the flash, or scrolling text would never go dark.
        for (const flash of stage.getAnimations({ subtree: true }))
            flash.startTime = 0
        const outputs = picture.kind === "segments" ? picture.outputs : []
        find(".outputs ul", element).replaceChildren(...outputs.map(drawOutput))
    }
}
