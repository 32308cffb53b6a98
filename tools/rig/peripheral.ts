// The hardware that the bench stands in for, as the views draw and work it. Runs in Node and in the bench page.

export interface Peripheral {
    name: string
    /** Such as `Button on GP14`. */
    what: string
    kind: (typeof INPUT_KINDS)[number] | "buzzer" | "light" | "relay" | "other"
    /** 0 or 1 for what is off or on. A buzzer's is in hertz. */
    value: number
    /** The value in words, such as `pressed` or `21.5 °C`. */
    state: string
    /** Of a slider. */
    range?: { min: number; max: number; step: number }
    /** Of a knob. */
    clicksPerTurn?: number
    /** Of a row of LEDs, as CSS has them. */
    colours?: string[]
}

/** With neither `value` nor `steps`, a button is pressed and released, and anything else is only read. */
export interface InputRequest {
    name: string
    /** As a user types it. */
    value?: string
    /** Turns a knob, or moves a slider, from where it is. */
    steps?: number
}

const INPUT_KINDS = ["button", "switch", "knob", "slider"] as const

export const STAND_INS_CAPTION = "Stand-ins: simulated, not measured."

export function isInput({ kind }: Peripheral): boolean {
    return (INPUT_KINDS as readonly string[]).includes(kind)
}

/** Asks the bench at this address to work an input. Rejects with its reason if it will not. */
export async function sendInput(
    benchUrl: string,
    request: InputRequest,
): Promise<Peripheral> {
    const response = await fetch(new URL("input", benchUrl), {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(request),
        // A button's release must get through while its page closes.
        keepalive: true,
    }).catch(() => {
        throw new Error("The bench does not answer.")
    })
    if (response.ok) return await response.json()
    throw new Error((await response.text()).trim())
}
