import type { ChipModel, HDSP253xModel, M5450Model } from "../src/virtual"
import type { Module } from "../tools/rig/module"
import type { Rig } from "../tools/rig/rig"
import { LOADED } from "./content"

/** A frame or a write cycle that a chip has taken. */
export interface Write {
    display: string
    micros: number
    /** False for the writes of a refresh, and for a glyph that is loaded out of view. */
    isVisible: boolean
}

function lastWriteMicros(module: Module, chip: ChipModel): number {
    return module.wiring.part === "hdsp253x"
        ? (chip as HDSP253xModel).lastWriteUs
        : (chip as M5450Model).lastLatchUs
}

function appearance(module: Module, chip: ChipModel): string {
    if (module.wiring.part !== "hdsp253x")
        return JSON.stringify(module.picture())
    // The picture of a chain does not tell each chip's brightness.
    const hdsp = chip as HDSP253xModel
    const cells = hdsp
        .characters()
        .map((code, position) => [Math.min(code, LOADED), hdsp.dots(position)])
    return JSON.stringify([cells, hdsp.brightness()])
}

/** Reports each write to any chip of the rig, from now on. */
export function watchWrites(rig: Rig, onWrite: (write: Write) => void): void {
    for (const { name, modules } of rig.displays)
        for (const module of modules)
            for (const chip of module.chips) {
                let writtenAt = lastWriteMicros(module, chip)
                let looked = appearance(module, chip)
                const check = (): void => {
                    const micros = lastWriteMicros(module, chip)
                    if (micros === writtenAt) return
                    const looks = appearance(module, chip)
                    const isVisible = looks !== looked
                    writtenAt = micros
                    looked = looks
                    onWrite({ display: name, micros, isVisible })
                }
                module.on("edge", check)
                // A TM1652 takes its frame when the wire has been idle.
                rig.on("time", check)
            }
}
