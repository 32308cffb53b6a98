// The controls for the kinds of stand-in. Each fills a copy of the template that is named after its kind.
import type { InputRequest, Peripheral } from "../../../rig/peripheral"

export type Send = (request: Omit<InputRequest, "name">) => void
/** Wires a control up, and returns what draws it. */
type Control = (
    element: HTMLElement,
    send: Send,
) => (peripheral: Peripheral) => void

const PRESS_KEYS = [" ", "Enter"]
const KNOB_KEYS = new Map([
    ["ArrowUp", 1],
    ["ArrowRight", 1],
    ["ArrowDown", -1],
    ["ArrowLeft", -1],
    ["PageUp", 10],
    ["PageDown", -10],
])

const button: Control = (element, send) => {
    const cap = element.querySelector("button")!
    let isHeld = false
    const hold = (down: boolean): void => {
        if (down !== isHeld) send({ value: down ? "1" : "0" })
        isHeld = down
    }
    const onKey = (event: KeyboardEvent): void => {
        if (!PRESS_KEYS.includes(event.key)) return
        event.preventDefault()
        hold(event.type === "keydown")
    }
    cap.onkeydown = cap.onkeyup = onKey
    cap.onpointerdown = event => {
        if (event.button) return
        cap.setPointerCapture(event.pointerId)
        hold(true)
    }
    cap.onpointerup = cap.onpointercancel = cap.onblur = () => hold(false)
    window.addEventListener("pagehide", () => hold(false))
    // A screen reader clicks with neither pointer nor key.
    cap.onclick = ({ detail }) => detail || send({})
    // A long touch is a long press.
    cap.oncontextmenu = event => isHeld && event.preventDefault()
    return () => {}
}

const onOffSwitch: Control = (element, send) => {
    const box = element.querySelector("input")!
    box.onchange = () => send({ value: box.checked ? "1" : "0" })
    return ({ value }) => (box.checked = value > 0)
}

const slider: Control = (element, send) => {
    const input = element.querySelector("input")!
    input.oninput = () => send({ value: input.value })
    return ({ range, value, state }) => {
        Object.assign(input, range, { value, ariaValueText: state })
    }
}

const knob: Control = (element, send) => {
    const dial = element.querySelector<HTMLElement>(".dial")!
    const [left, right] = element.querySelectorAll("button")
    let clicks = 1
    left.onclick = () => send({ steps: -1 })
    right.onclick = () => send({ steps: 1 })
    dial.onkeydown = event => {
        const steps = KNOB_KEYS.get(event.key)
        if (!steps) return
        event.preventDefault()
        send({ steps })
    }
    /** Where the pointer is round the dial, in clicks. */
    const clickAt = ({ clientX, clientY }: PointerEvent): number => {
        const { x, y, width, height } = dial.getBoundingClientRect()
        const angle = Math.atan2(
            clientY - y - height / 2,
            clientX - x - width / 2,
        )
        return Math.round((angle / (2 * Math.PI)) * clicks)
    }
    let heldAt = 0
    dial.onpointerdown = event => {
        dial.setPointerCapture(event.pointerId)
        heldAt = clickAt(event)
    }
    dial.onpointermove = event => {
        if (!dial.hasPointerCapture(event.pointerId)) return
        const moved = clickAt(event) - heldAt
        heldAt += moved
        // The shorter way round.
        const steps = moved - Math.round(moved / clicks) * clicks
        if (steps) send({ steps })
    }
    return ({ value, clicksPerTurn }) => {
        clicks = clicksPerTurn || 1
        dial.ariaValueNow = `${value}`
        dial.style.rotate = `${value / clicks}turn`
    }
}

const lamp: Control = element => peripheral => {
    const { value, colours } = peripheral
    const lamps = (colours ?? [undefined]).map(colour => {
        const one = document.createElement("i")
        if (colour) one.style.setProperty("--led", colour)
        one.style.setProperty("--level", `${colour ? 1 : Math.min(value, 1)}`)
        return one
    })
    element.querySelector(".lamps")!.replaceChildren(...lamps)
}

/** The style sheet draws it. */
const symbol: Control = () => () => {}

export const CONTROLS: Record<Peripheral["kind"], Control> = {
    button,
    switch: onOffSwitch,
    slider,
    knob,
    light: lamp,
    buzzer: symbol,
    relay: symbol,
    other: symbol,
}
