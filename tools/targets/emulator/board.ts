import { withProgram } from "../../boards/program-store"
import { UserError } from "../../command"
import { Rig } from "../../rig/rig"
import type { Wiring } from "../../rig/wiring"
import { compile } from "../../toolchain"
import { connect } from "./circuit"
import type { Inputs } from "./inputs"
import { Pico, type PicoOptions } from "./pico"
import { readyDisplays } from "./ready-wiring"

const STEP_MICROS = 500
const KEPT_LOG_LINES = 200

export interface BoardOptions extends PicoOptions {
    /** By default, those of the ready firmware. */
    displays?: Wiring[]
}

/** Compiles an entry point, given relative to the root, into what a Pico's flash would hold. */
export async function flashWith(
    inputs: Inputs,
    entry: string,
): Promise<Buffer> {
    return withProgram(inputs.runtime, await compile(entry))
}

/** A Pico with chip models on its pins. */
export class EmulatedBoard {
    readonly pico: Pico
    readonly rig: Rig
    /** The latest lines of the runtime's log. Empty without a USB host. */
    readonly log: string[] = []

    constructor({ displays = readyDisplays(), ...pico }: BoardOptions) {
        this.pico = new Pico(pico)
        this.rig = new Rig("emulated", displays)
        connect(this.pico, this.rig)
        this.pico.on("log", line => {
            if (this.log.push(line) > KEPT_LOG_LINES) this.log.shift()
        })
    }

    run(micros: number): void {
        for (let left = micros; left > 0; left -= STEP_MICROS) {
            this.pico.run(Math.min(left, STEP_MICROS))
            this.rig.advance(this.pico.micros)
        }
    }

    /** Runs until `check` gives something, and throws if that takes too many emulated seconds. */
    runUntil<T>(what: string, check: () => T, seconds = 5): NonNullable<T> {
        const deadline = this.pico.micros + seconds * 1e6
        for (;;) {
            const result = check()
            if (result) return result
            if (this.pico.micros > deadline)
                throw new UserError(
                    [
                        `Waited ${seconds} emulated seconds for ${what}.`,
                        ...this.rig.violations(),
                        ...this.log.slice(-12),
                    ].join("\n"),
                )
            this.run(STEP_MICROS)
        }
    }
}
