import type { Peripheral } from "../../../rig/peripheral"

/** One thing that the views show of a stand-in. Most stand-ins have one, a joystick has several. */
export interface Control {
    /** What sets it apart from the stand-in's others. */
    part?: string
    read(): Omit<Peripheral, "name" | "what">
    /** An output has none. */
    set?(value: number): void
}

/** A control under the name that the user knows. */
export interface NamedControl extends Control {
    name: string
    what: string
}

/** Such as `pad.x`. */
export function nameAfter(owner: string, { part }: Control): string {
    return part ? `${owner}.${part}` : owner
}

/** Jacdac's unit for a share of the whole. */
export const FRACTION = "/"

export function withUnit(value: number, unit = ""): string {
    if (unit === "" || unit === FRACTION) return `${value}`
    return unit === "°" ? `${value}°` : `${value} ${unit}`
}

/** `words` are for off and on. */
export function twoWay(
    kind: Peripheral["kind"],
    words: [string, string],
    isOn: () => boolean,
    set?: (value: number) => void,
): Control {
    return {
        read() {
            const value = Number(isOn())
            return { kind, value, state: words[value] }
        },
        set,
    }
}

export function slider(
    [min, max]: number[],
    unit: string,
    get: () => number,
    set: (value: number) => void,
    finestStep = 0,
): Control {
    const step = Math.max(
        finestStep,
        Number(`1e${Math.floor(Math.log10((max - min) / 100))}`),
    )
    return {
        read: () => ({
            kind: "slider",
            value: get(),
            state: withUnit(get(), unit),
            range: { min, max, step },
        }),
        set,
    }
}
