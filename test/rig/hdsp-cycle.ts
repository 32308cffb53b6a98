import type { Rig } from "../../tools/rig/rig"
import {
    picoWiring,
    readyDisplays,
} from "../../tools/targets/emulator/ready-wiring"

const GPIO: Record<string, number> = picoWiring()
export const HDSP = readyDisplays(GPIO).filter(
    ({ part }) => part === "hdsp253x",
)

/** Resets the rig's HDSP, and returns a function that makes one write cycle on its lines. */
export function writeHdsp(rig: Rig) {
    let nowUs = 0
    const set = (line: string, level: number) =>
        rig.drive(GPIO[`HDSP_${line}`], level, (nowUs += 10))
    set("RST", 0)
    set("RST", 1)
    nowUs += 200
    return (address: number, byte: number, flashRam = false): void => {
        for (let i = 0; i < 5; i++) set(`A${i}`, (address >> i) & 1)
        for (let i = 0; i < 8; i++) set(`D${i}`, (byte >> i) & 1)
        set("FL", flashRam ? 0 : 1)
        set("CE", 0)
        set("CE", 1)
    }
}
