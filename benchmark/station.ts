import { isDeepStrictEqual } from "node:util"
import { UserError } from "../tools/command"
import { EmulatedBoard } from "../tools/targets/emulator/board"
import { LockstepClient } from "../tools/targets/emulator/lockstep-client"
import { seededRandom } from "../tools/targets/emulator/random"
import { SerialCmd, SevenSegmentDisplayReg } from "../tools/jacdac"
import {
    picoWiring,
    readyDisplays,
} from "../tools/targets/emulator/ready-wiring"
import type { HDSP253xModel, M5450Model } from "../src/virtual"
import type { Content } from "./content"
import type { Workload } from "./workloads"

// As in programs/harness.devs.ts.
const MARK_PIN = 26
const PULSE_PIN = 27
const INVERTED_PIN = 28

/** Between updates: long enough for a TM1652 frame's idle time, plus up to as much again. */
const REST_MICROS = 4000

/** One update. Times are in emulated microseconds. */
export interface Sample {
    lit: number[]
    /** When the call was made, or the packet reached the USB port. */
    request: number
    firstEdge: number
    lastEdge: number
    latch: number
    /** When another fiber had its turns. */
    turns: number[]
}

export function spanOf(workload: Workload, sample: Sample): [number, number] {
    return workload.span === "edges"
        ? [sample.firstEdge, sample.lastEdge]
        : [sample.request, sample.latch]
}

/** A timed program on an emulated board, which is given updates one at a time. */
export class Station {
    readonly board: EmulatedBoard
    private readonly client: LockstepClient
    private markedAt?: number
    private pulses: number[] = []

    constructor(flash: Buffer, bootrom: Uint32Array, inverted: boolean) {
        const own = [MARK_PIN, PULSE_PIN, INVERTED_PIN]
        if (Object.values(picoWiring()).some(gpio => own.includes(gpio)))
            throw new UserError(
                "The benchmark needs GP26 to GP28, and the Pico's wiring uses one of them.",
            )
        this.board = new EmulatedBoard({
            flash,
            bootrom,
            usbHost: true,
            displays: readyDisplays(picoWiring(), inverted),
        })
        const { pico } = this.board
        pico.setInput(INVERTED_PIN, inverted)
        pico.on("pin", (gpio, drive) => {
            if (gpio === MARK_PIN && drive === "high")
                this.markedAt = pico.micros
            if (gpio === PULSE_PIN) this.pulses.push(pico.micros)
        })
        this.client = new LockstepClient(this.board)
        this.client.find("mailbox")
        this.client.find("ltm8522")
    }

    cheapestWriteMicros(): number {
        this.runJob({ job: "cheapestWrites" })
        const [third, fourth] = this.pulses.slice(-2)
        return fourth - third
    }

    /** Times `count` updates, each of which changes every cell. */
    measure(
        workload: Workload,
        count: number,
        withOtherFiber = false,
    ): Sample[] {
        const random = seededRandom(1)
        let shown: number[] = []
        const samples = Array.from({ length: 1 + count }, () => {
            let content: Content
            do content = workload.content(random)
            while (content.lit.some((cell, index) => cell === shown[index]))
            shown = content.lit
            this.board.run(REST_MICROS + random(REST_MICROS))
            return this.update(workload, content, withOtherFiber)
        })
        // The first one follows content of another workload.
        return samples.slice(1)
    }

    private runJob(message: object): number {
        this.markedAt = undefined
        this.pulses = []
        const json = Buffer.from(JSON.stringify(message))
        this.client.send("mailbox", SerialCmd.Send, json)
        return this.board.runUntil(
            `the job ${json}`,
            () => this.board.pico.drives[MARK_PIN] === "low" && this.markedAt,
        ) as number
    }

    private update(
        { part, job }: Workload,
        { value, lit }: Content,
        withOtherFiber: boolean,
    ): Sample {
        const { pico, rig } = this.board
        const [module] = rig.display(part).modules
        const edges: number[] = []
        const onEdge = (
            _wire: unknown,
            _level: number,
            micros: number,
        ): void => {
            edges.push(micros)
        }
        module.on("edge", onEdge)
        let request = pico.micros
        if (job === "digits") {
            const { Digits } = SevenSegmentDisplayReg
            this.client.setRegister(part, Digits, Uint8Array.from(lit))
        } else request = this.runJob({ job, value, withOtherFiber })
        this.board.runUntil(
            `${part} to light [${lit}] for ${JSON.stringify(value)}`,
            () => isDeepStrictEqual(rig.picture(part).lit, lit),
            0.2,
        )
        module.off("edge", onEdge)

        const broken = rig.violations()
        if (broken.length)
            throw new UserError(`Broken datasheet rules:\n${broken.join("\n")}`)
        const latch =
            part === "hdsp253x"
                ? rig.model<HDSP253xModel>(part).lastWriteUs
                : rig.model<M5450Model>(part).lastLatchUs
        return {
            lit,
            request,
            firstEdge: edges[0],
            lastEdge: edges[edges.length - 1],
            latch,
            turns: this.pulses.filter(time => time < latch),
        }
    }
}
