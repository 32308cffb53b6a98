// What the ready firmware leaves of the processor.
import { UserError } from "../tools/command"
import { CharacterScreenReg } from "../tools/jacdac"
import { EmulatedBoard, flashWith } from "../tools/targets/emulator/board"
import type { Inputs } from "../tools/targets/emulator/inputs"
import { LockstepClient } from "../tools/targets/emulator/lockstep-client"
import { PULSE_PIN } from "./station"
import { toMs } from "./statistics"
import { VmMemory } from "./vm-memory"
import { watchWrites } from "./writes"

const MESSAGE = "Outside it is 21.5°C, and 1013 hPa"
/** The most that a refresh of text has to send: each cell has a glyph of its own to load. */
const LOADED_GLYPHS = "ÀÈÌÒÙàèì"
const IDLE_PERCENT = 4
const LONGEST_WAIT_MS = 25
const SCROLL_MICROS = 300_000
/** 6 s, which is a whole number of refreshes. */
const STEPS = 20
/** A prime, so that it falls in step with no timer. */
const WATCH_MICROS = 47

/** A figure taken while all five displays stand still. */
export interface Idle {
    figure: number
    limit: number
    /** Whether each of them was written to meanwhile. Without that, the figure proves nothing. */
    isRefreshed: boolean
    met: boolean
}

/** The percentage of the time in which the VM runs the ready firmware. */
export interface Share {
    still: Idle
    stillLoaded: Idle
    scrolling: number
}

/** The ready firmware, with a client that writes to its character screens. */
class Firmware {
    private readonly client: LockstepClient
    private readonly written = new Set<string>()

    constructor(readonly board: EmulatedBoard) {
        this.client = new LockstepClient(board)
        for (const { services } of board.rig.displays)
            this.client.find(services.text!)
        watchWrites(board.rig, ({ display }) => this.written.add(display))
    }

    static async boot(inputs: Inputs, entry: string): Promise<Firmware> {
        const flash = await flashWith(inputs, entry)
        const { bootrom } = inputs
        return new Firmware(
            new EmulatedBoard({ flash, bootrom, usbHost: true }),
        )
    }

    show(message: string, hdspMessage = message): void {
        for (const { part, services } of this.board.rig.displays)
            this.client.setRegister(
                services.text!,
                CharacterScreenReg.Message,
                Buffer.from(part === "hdsp253x" ? hdspMessage : message),
            )
        this.board.run(2 * SCROLL_MICROS)
    }

    /** Runs for the time of a measurement, and throws unless every display did as expected. */
    watch(expected: "scrolled" | "stood still"): void {
        const { rig } = this.board
        const seen = rig.displays.map(() => new Set<string>())
        this.written.clear()
        for (let step = 0; step < STEPS; step++) {
            this.board.run(SCROLL_MICROS)
            rig.views().forEach(({ picture }, index) =>
                // A refresh may move an HDSP's glyphs to other slots.
                seen[index].add(
                    JSON.stringify(
                        picture.kind === "matrix" ? picture.dots : picture,
                    ),
                ),
            )
        }
        const isRight = ({ size }: Set<string>): boolean =>
            expected === "scrolled" ? size >= STEPS / 2 : size === 1
        if (!seen.every(isRight))
            throw new UserError(`Not every display ${expected}.`)
    }

    /** Judges a figure of the last `watch`. */
    judge(figure: number, limit: number): Idle {
        const isRefreshed = this.written.size === this.board.rig.displays.length
        return {
            figure,
            limit,
            isRefreshed,
            met: isRefreshed && figure <= limit,
        }
    }
}

export async function processorShare(inputs: Inputs): Promise<Share> {
    const firmware = await Firmware.boot(inputs, "src/mainpico.ts")
    const { pico } = firmware.board
    const vm = new VmMemory(pico.mcu)
    const percentWhile = (expected: "scrolled" | "stood still"): number => {
        let looks = 0
        let running = 0
        const stop = pico.every(WATCH_MICROS, () => {
            looks++
            if (vm.isRunning) running++
        })
        firmware.watch(expected)
        stop()
        return Math.round((1000 * running) / looks) / 10
    }

    firmware.show("1")
    const still = firmware.judge(percentWhile("stood still"), IDLE_PERCENT)
    firmware.show("88", LOADED_GLYPHS)
    const stillLoaded = firmware.judge(
        percentWhile("stood still"),
        IDLE_PERCENT,
    )
    firmware.show(MESSAGE)
    return { still, stillLoaded, scrolling: percentWhile("scrolled") }
}

/** The longest that another fiber waits, in milliseconds, while the displays are only refreshed. */
export async function idleWait(inputs: Inputs): Promise<Idle> {
    const firmware = await Firmware.boot(
        inputs,
        "benchmark/programs/idle-firmware.devs.ts",
    )
    const { pico } = firmware.board
    firmware.show("88", LOADED_GLYPHS)
    let turnAt = pico.micros
    let longest = 0
    const endWait = (): void => {
        longest = Math.max(longest, pico.micros - turnAt)
        turnAt = pico.micros
    }
    pico.on("pin", gpio => {
        if (gpio === PULSE_PIN) endWait()
    })
    firmware.watch("stood still")
    endWait()
    return firmware.judge(toMs(longest), LONGEST_WAIT_MS)
}
