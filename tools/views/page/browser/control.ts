import type { InputRequest, Peripheral } from "../../../rig/peripheral"

export type Send = (request: Omit<InputRequest, "name">) => void
/** Wires a control up, and returns what draws it. */
export type Control = (
    element: HTMLElement,
    send: Send,
) => (peripheral: Peripheral) => void
