import type { Line } from "../../src/simulator/lines"
import type { Rig } from "../../tools/rig/rig"

/** Resets the rig's HDSP, and returns a function that makes one write cycle on its lines. */
export function writeHdsp(rig: Rig) {
    let nowUs = 0
    const set = (line: string, level: number) =>
        rig.setPin(line as Line, level, (nowUs += 10))
    set("rst", 0)
    set("rst", 1)
    nowUs += 200
    return (address: number, byte: number, flashRam = false): void => {
        for (let i = 0; i < 5; i++) set(`a${i}`, (address >> i) & 1)
        for (let i = 0; i < 8; i++) set(`d${i}`, (byte >> i) & 1)
        set("fl", flashRam ? 0 : 1)
        set("ce", 0)
        set("wr", 0)
        set("wr", 1)
        set("ce", 1)
    }
}
