import {
    sendInput,
    STAND_INS_CAPTION,
    type InputRequest,
    type Peripheral,
} from "../../../rig/peripheral"
import { CONTROLS } from "./controls"

/** After the last request, for the snapshot that it caused to arrive. */
const CATCH_UP_MS = 200

const panel = document.getElementById("stand-ins")!
const problem = panel.querySelector(".problem")!
const tiles = new Map<string, Tile>()
/** One at a time, so that a release cannot overtake its press. */
let requests = Promise.resolve()

function copyOf(template: string): DocumentFragment {
    const { content } = document.getElementById(template) as HTMLTemplateElement
    return document.importNode(content, true)
}

/** One stand-in on the page. */
class Tile {
    readonly element = copyOf("tile").firstElementChild as HTMLElement
    private readonly drawControl: (peripheral: Peripheral) => void
    private unanswered = 0

    constructor(private peripheral: Peripheral) {
        const { element } = this
        const { name, kind } = peripheral
        element.dataset.kind = kind
        element.ariaLabel = element.querySelector("h3")!.textContent = name
        element.querySelector(".control")!.append(copyOf(`${kind}-control`))
        for (const part of element.querySelectorAll<HTMLElement>(
            "[data-label]",
        ))
            part.ariaLabel = `${name} ${part.dataset.label}`.trim()
        this.drawControl = CONTROLS[kind](element, request =>
            this.send({ ...request, name }),
        )
    }

    draw(peripheral: Peripheral): void {
        const { element } = this
        const { what, value, state } = (this.peripheral = peripheral)
        element.querySelector("small")!.textContent = what
        element.querySelector(".state")!.textContent = state
        element.classList.toggle("on", value > 0)
        // An older value would pull the control from under the user's hand.
        const followsHand = ["slider", "switch"].includes(peripheral.kind)
        if (!followsHand || !this.unanswered) this.drawControl(peripheral)
    }

    private send(request: InputRequest): void {
        this.unanswered++
        requests = requests.then(async () => {
            problem.textContent = await sendInput(location.href, request).then(
                () => "",
                ({ message }: Error) => message,
            )
            setTimeout(() => {
                this.unanswered--
                this.draw(this.peripheral)
            }, CATCH_UP_MS)
        })
    }
}

/** A tile stays while its stand-in does, and so keeps the keyboard's focus. */
export function drawStandIns(peripherals: Peripheral[] = []): void {
    const keyOf = ({ kind, name }: Peripheral): string => `${kind} ${name}`
    const keys = peripherals.map(keyOf)
    for (const [key, tile] of tiles)
        if (!keys.includes(key)) {
            tile.element.remove()
            tiles.delete(key)
        }
    for (const peripheral of peripherals) {
        const tile = tiles.get(keyOf(peripheral)) ?? new Tile(peripheral)
        tiles.set(keyOf(peripheral), tile)
        if (!tile.element.isConnected)
            panel.querySelector("ul")!.append(tile.element)
        tile.draw(peripheral)
    }
    panel.hidden = !peripherals.length
}

panel.querySelector("h2")!.textContent = STAND_INS_CAPTION
