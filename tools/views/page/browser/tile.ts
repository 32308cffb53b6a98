import {
    sendInput,
    type InputRequest,
    type Peripheral,
} from "../../../rig/peripheral"
import { CONTROLS } from "./controls"
import { copyOf, find, setText } from "./dom"

/** After the last request, for the snapshot that it caused to arrive. */
const CATCH_UP_MS = 200

/** One at a time, so that a release cannot overtake its press. */
let requests = Promise.resolve()

/** One stand-in on the page. */
export class Tile {
    readonly element = find("li", copyOf("tile"))
    private readonly drawControl: (peripheral: Peripheral) => void
    private unanswered = 0

    constructor(private peripheral: Peripheral) {
        const { element } = this
        const { name, kind } = peripheral
        element.dataset.kind = kind
        element.ariaLabel = find("h3", element).textContent = name
        find(".control", element).append(copyOf(`${kind}-control`))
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
        setText(find("small", element), what)
        setText(find(".state", element), state)
        element.classList.toggle("on", value > 0)
        // An older value would pull the control from under the user's hand.
        const followsHand = ["slider", "switch"].includes(peripheral.kind)
        if (!followsHand || !this.unanswered) this.drawControl(peripheral)
    }

    private send(request: InputRequest): void {
        this.unanswered++
        requests = requests.then(async () => {
            const problem = await sendInput(location.href, request).then(
                () => "",
                ({ message }: Error) => message,
            )
            setText(find(".problem", this.element), problem)
            setTimeout(() => {
                this.unanswered--
                this.draw(this.peripheral)
            }, CATCH_UP_MS)
        })
    }
}
