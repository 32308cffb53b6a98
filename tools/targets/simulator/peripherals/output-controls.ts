// What the views show of the actuators of jacdac-ts.
import {
    BuzzerServer,
    LedServer,
    LedStripServer,
    SRV_LIGHT_BULB,
    SRV_RELAY,
    SystemReg,
    type BuzzerTone,
    type JDRegisterServer,
    type JDServiceServer,
    type PackedValues,
} from "../../../jacdac"
import { twoWay, withUnit, type Control } from "./control"

/** A shorter tone could fall between two drawings. */
const SHORTEST_SHOWN_MS = 150
const MOST_PIXELS = 64

const intensityOf = (server: JDServiceServer): number =>
    Number(server.register(SystemReg.Intensity).values()[0])

function buzzer(server: BuzzerServer): Control {
    // A server is on no bus until it is plugged in, and has played nothing then.
    const nowMs = (): number => server.device?.bus?.timestamp ?? Infinity
    let [hertz, tones, endMs] = [0, 0, 0]
    server.on(BuzzerServer.PLAY_TONE, ({ frequency, duration }: BuzzerTone) => {
        endMs = 0
        if (!Number.isFinite(frequency) || !duration) return
        hertz = Math.round(frequency)
        endMs = nowMs() + Math.max(duration, SHORTEST_SHOWN_MS)
        tones++
    })
    return {
        read() {
            if (nowMs() < endMs)
                return { kind: "buzzer", value: hertz, state: `${hertz} Hz` }
            const past = `, after ${tones} ${tones === 1 ? "tone" : "tones"}`
            return {
                kind: "buzzer",
                value: 0,
                state: `silent${tones ? past : ""}`,
            }
        },
    }
}

function lightBulb(server: JDServiceServer): Control {
    return {
        read() {
            const percent = Math.ceil(intensityOf(server) * 100 - 0.01)
            const state = { 0: "off", 100: "on" }[percent] ?? `${percent}%`
            return { kind: "light", value: percent / 100, state }
        },
    }
}

/** `rgb` gives three bytes for each LED. */
export function pixels(rgb: () => Uint8Array): Control {
    return {
        read() {
            const hex = Buffer.from(rgb()).toString("hex")
            const colours = (hex.match(/.{6}/g) ?? []).map(
                digits => `#${digits}`,
            )
            const lit = colours.filter(colour => colour !== "#000000").length
            return {
                kind: "light",
                value: Number(lit > 0),
                state: `${lit} of ${colours.length} lit`,
                colours: colours.slice(0, MOST_PIXELS),
            }
        },
    }
}

/** Such as `enabled` or `angle 90°`. */
function describe(register?: JDRegisterServer<PackedValues>): string[] {
    const [value] = register?.values() ?? []
    if (!register || typeof value !== "number") return []
    const { name, fields } = register.specification
    const words = name.replaceAll("_", " ")
    const { type, unit } = fields[0]
    if (type === "bool") return [value ? words : `not ${words}`]
    return [`${words} ${withUnit(Number(value.toFixed(3)), unit)}`]
}

/** A servo's angle, a motor's speed. */
function mainRegisters(server: JDServiceServer): Control {
    return {
        read() {
            const [intensity, main] = [
                SystemReg.Intensity,
                SystemReg.Value,
            ].map(code => server.register(code))
            const [value] = (main ?? intensity)?.values() ?? []
            return {
                kind: "other",
                value: typeof value === "number" ? value : 0,
                state: [intensity, main].flatMap(describe).join(", "),
            }
        },
    }
}

export function outputControl(server: JDServiceServer): Control {
    if (server instanceof BuzzerServer) return buzzer(server)
    if (server instanceof LedServer || server instanceof LedStripServer)
        return pixels(() => server.colors)
    if (server.serviceClass === SRV_LIGHT_BULB) return lightBulb(server)
    if (server.serviceClass === SRV_RELAY)
        return twoWay("relay", ["open", "closed"], () => !!intensityOf(server))
    return mainRegisters(server)
}
