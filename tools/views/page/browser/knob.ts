import type { Control } from "./control"
import { find } from "./dom"

const KEYS = new Map([
    ["ArrowUp", 1],
    ["ArrowRight", 1],
    ["ArrowDown", -1],
    ["ArrowLeft", -1],
    ["PageUp", 10],
    ["PageDown", -10],
])
/** Nearer to the middle, the least movement is a large angle. */
const HUB_PX = 10
/** A hand that only presses still moves this far. */
const TREMOR_PX = 5
/** Less than a notch of any mouse wheel. A touchpad's small movements add up to it. */
const WHEEL_PX = 40

type Turn = (clicks: number) => void

/** Where the pointer is round the dial, in turns. The middle has no angle. */
function angleAt(dial: HTMLElement, event: PointerEvent): number | undefined {
    const { x, y, width, height } = dial.getBoundingClientRect()
    const right = event.clientX - x - width / 2
    const down = event.clientY - y - height / 2
    if (Math.hypot(right, down) < HUB_PX) return undefined
    return Math.atan2(down, right) / (2 * Math.PI)
}

function turnByDragging(
    dial: HTMLElement,
    clicksPerTurn: () => number,
    turn: Turn,
): void {
    /** Until the pointer has left it. */
    let press: PointerEvent | undefined
    /** The pointer's angle at the last click. */
    let heldAt: number | undefined
    dial.onpointerdown = event => {
        dial.setPointerCapture(event.pointerId)
        press = event
        heldAt = angleAt(dial, event)
    }
    dial.onpointermove = event => {
        if (!dial.hasPointerCapture(event.pointerId)) return
        const { x, y } = event
        if (press && Math.hypot(x - press.x, y - press.y) < TREMOR_PX) return
        press = undefined
        const angle = angleAt(dial, event)
        if (angle === undefined || heldAt === undefined) {
            heldAt = angle
            return
        }
        const shorterWay = angle - heldAt - Math.round(angle - heldAt)
        const clicks = Math.round(shorterWay * clicksPerTurn())
        heldAt += clicks / clicksPerTurn()
        if (clicks) turn(clicks)
    }
}

function turnByWheel(dial: HTMLElement, turn: Turn): void {
    let upPx = 0
    dial.onwheel = event => {
        // That is the browser's zoom.
        if (event.ctrlKey) return
        event.preventDefault()
        const isInPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL
        upPx -= event.deltaY * (isInPixels ? 1 : WHEEL_PX)
        if (Math.abs(upPx) < WHEEL_PX) return
        turn(Math.sign(upPx))
        upPx = 0
    }
}

/** A rotary encoder, turned by its two buttons, the arrow keys, dragging and the wheel. */
export const knob: Control = (element, send) => {
    const dial = find(".dial", element)
    const [left, right] = element.querySelectorAll("button")
    const turn: Turn = steps => send({ steps })
    let clicks = 1
    left.onclick = () => turn(-1)
    right.onclick = () => turn(1)
    dial.onkeydown = event => {
        const steps = KEYS.get(event.key)
        if (!steps) return
        event.preventDefault()
        turn(steps)
    }
    turnByDragging(dial, () => clicks, turn)
    turnByWheel(dial, turn)
    return ({ value, clicksPerTurn }) => {
        clicks = clicksPerTurn || 1
        dial.ariaValueNow = `${value}`
        dial.style.rotate = `${value / clicks}turn`
    }
}
