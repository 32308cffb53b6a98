// The controls for the kinds of stand-in. Each fills a copy of the template that is named after its kind.
import type { Peripheral } from "../../../rig/peripheral"
import type { Control } from "./control"
import { find } from "./dom"
import { knob } from "./knob"

const PRESS_KEYS = [" ", "Enter"]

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
    const bar = find<HTMLInputElement>("[type=range]", element)
    const field = find<HTMLInputElement>("[type=number]", element)
    let isTyping = false
    bar.oninput = () => send({ value: (field.value = bar.value) })
    field.oninput = () => (isTyping = true)
    field.onblur = () => (isTyping = false)
    field.onchange = () => {
        isTyping = false
        send({ value: field.value })
    }
    return ({ range, value, state }) => {
        Object.assign(bar, range, { value, ariaValueText: state })
        if (!isTyping && field.valueAsNumber !== value) field.value = `${value}`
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
