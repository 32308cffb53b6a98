import { isDeepStrictEqual } from "node:util"
import type { HDSP253xModel, M5450Model } from "../src/virtual"
import { UserError } from "../tools/command"
import { SerialCmd, SevenSegmentDisplayReg } from "../tools/jacdac"
import type { HdspWiring, Wiring } from "../tools/rig/wiring"
import { EmulatedBoard } from "../tools/targets/emulator/board"
import { LockstepClient } from "../tools/targets/emulator/lockstep-client"
import { seededRandom } from "../tools/targets/emulator/random"
import {
    picoWiring,
    readyDisplays,
} from "../tools/targets/emulator/ready-wiring"
import { LOADED, scrollingText, type Content } from "./content"
import { VmMemory } from "./vm-memory"
import type { Setup, Workload } from "./workloads"

// As in programs/harness.devs.ts.
const MARK_PIN = 26
const PULSE_PIN = 27
const INVERTED_PIN = 28
const FURTHER_CE_PINS = [2, 3, 4, 5]

/** Between updates: long enough for a TM1652 frame's idle time, plus up to as much again. */
const REST_MICROS = 4000
/** With its job, it fills one packet. */
const SCROLLED_CHARACTERS = 170
const WATCH_MICROS = 10
/** Longer than a switch between fibers, and shorter than any sleep. */
const IDLE_MICROS = 400

/** One update. Times are in emulated microseconds. */
export interface Sample {
    lit: number[]
    before: number[]
    /** When the call was made, the packet reached the USB port, or the VM woke for a scroll step. */
    request: number
    firstEdge: number
    lastEdge: number
    latch: number
    /** When another fiber had its turns, the last of them after the call returned. */
    turns: number[]
}

/** The stretches of a call in which no other fiber ran. */
export function waitsOf({ request, turns }: Sample): [number, number][] {
    return turns.map((time, index) => [turns[index - 1] ?? request, time])
}

export function spanOf({ span }: Workload, sample: Sample): [number, number] {
    if (span === "edges") return [sample.firstEdge, sample.lastEdge]
    if (span === "latency") return [sample.request, sample.latch]
    return waitsOf(sample).reduce((longest, wait) =>
        wait[1] - wait[0] > longest[1] - longest[0] ? wait : longest,
    )
}

function displaysOf(setup: Setup): Wiring[] {
    const all = readyDisplays(picoWiring(), setup === "inverted")
    if (setup !== "line") return all
    const hdsp = all.find(({ part }) => part === "hdsp253x") as HdspWiring
    return [{ ...hdsp, ce: [hdsp.ce, FURTHER_CE_PINS].flat() }]
}

/** A timed program on an emulated board, which is given updates one at a time. */
export class Station {
    readonly board: EmulatedBoard
    private readonly client: LockstepClient
    private markedAt?: number
    private pulses: number[] = []

    constructor(flash: Buffer, bootrom: Uint32Array, setup: Setup) {
        const own = [MARK_PIN, PULSE_PIN, INVERTED_PIN]
        if (Object.values(picoWiring()).some(gpio => own.includes(gpio)))
            throw new UserError(
                "The benchmark needs GP26 to GP28, and the Pico's wiring uses one of them.",
            )
        this.board = new EmulatedBoard({
            flash,
            bootrom,
            usbHost: true,
            displays: displaysOf(setup),
        })
        const { pico } = this.board
        pico.setInput(INVERTED_PIN, setup === "inverted")
        pico.on("pin", (gpio, drive) => {
            if (gpio === MARK_PIN && drive === "high")
                this.markedAt = pico.micros
            if (gpio === PULSE_PIN && this.markedAt)
                this.pulses.push(pico.micros)
        })
        this.client = new LockstepClient(this.board)
        this.client.find("mailbox")
    }

    cheapestWriteMicros(): number {
        this.runJob({ job: "cheapestWrites" })
        const [third, fourth] = this.pulses.slice(-2)
        return fourth - third
    }

    /** Times `count` updates. */
    measure(
        workload: Workload,
        count: number,
        withOtherFiber = workload.span === "hogging",
    ): Sample[] {
        const { part, job, content: next } = workload
        if (!next) return this.scroll(workload, count)
        const random = seededRandom(1)
        let content: Content | undefined
        const samples = Array.from({ length: 1 + count }, () => {
            const { value, lit } = (content = next(random, content))
            this.board.run(REST_MICROS + random(REST_MICROS))
            return this.update(workload, lit, () => {
                if (job !== "digits")
                    return this.runJob({ job, value, withOtherFiber })
                const { Digits } = SevenSegmentDisplayReg
                this.client.setRegister(part, Digits, Uint8Array.from(lit))
                return this.board.pico.micros
            })
        })
        // The first one follows content of another workload.
        return samples.slice(1)
    }

    /** No call starts a step, so it is timed from when the VM wakes for it. */
    private scroll(workload: Workload, count: number): Sample[] {
        const { pico } = this.board
        const vm = new VmMemory(pico.mcu)
        const wakings: number[] = []
        let ranAt = 0
        const stopWatching = pico.every(WATCH_MICROS, () => {
            if (!vm.isRunning) return
            if (pico.micros - ranAt > IDLE_MICROS) wakings.push(pico.micros)
            ranAt = pico.micros
        })
        const random = seededRandom(1)
        const width = this.lit(workload).length
        const samples: Sample[] = []
        while (samples.length < count) {
            const value = scrollingText(random, SCROLLED_CHARACTERS)
            this.runJob({ job: workload.job, value })
            const steps = Math.min(count - samples.length, value.length - width)
            for (let step = 1; step <= steps; step++) {
                const lit = [...Buffer.from(value.slice(step, step + width))]
                const sample = this.update(workload, lit, () => pico.micros)
                const request = wakings.findLast(at => at < sample.firstEdge)!
                samples.push({ ...sample, request })
            }
        }
        stopWatching()
        this.runJob({ job: "hdspText", value: "" })
        return samples
    }

    /** Returns when the timed call was made. */
    private runJob(message: object): number {
        const { pico } = this.board
        this.markedAt = undefined
        this.pulses = []
        const json = Buffer.from(JSON.stringify(message))
        this.client.send("mailbox", SerialCmd.Send, json)
        return this.board.runUntil(
            `the job ${json}`,
            () => pico.drives[MARK_PIN] === "low" && this.markedAt,
        ) as number
    }

    private lit({ part, job }: Workload): number[] {
        const picture = this.board.rig.picture(part)
        if (picture.kind === "segments") return picture.lit
        return job === "hdspDots"
            ? picture.dots.flat()
            : picture.lit.map(code => Math.min(code, LOADED))
    }

    private update(
        workload: Workload,
        lit: number[],
        makeRequest: () => number,
    ): Sample {
        const { rig } = this.board
        const { part, id } = workload
        const [module] = rig.display(part).modules
        const before = this.lit(workload)
        const edges: number[] = []
        const onEdge = (
            _wire: unknown,
            _level: number,
            micros: number,
        ): void => {
            edges.push(micros)
        }
        module.on("edge", onEdge)
        const request = makeRequest()
        this.board.runUntil(
            `${part} to light [${lit}] in ${id}`,
            () => isDeepStrictEqual(this.lit(workload), lit),
            0.5,
        )
        module.off("edge", onEdge)

        const broken = rig.violations()
        if (broken.length)
            throw new UserError(`Broken datasheet rules:\n${broken.join("\n")}`)
        const latches = module.chips.map(chip =>
            part === "hdsp253x"
                ? (chip as HDSP253xModel).lastWriteUs
                : (chip as M5450Model).lastLatchUs,
        )
        return {
            lit,
            before,
            request,
            firstEdge: edges[0],
            lastEdge: edges[edges.length - 1],
            latch: Math.max(...latches),
            turns: this.pulses,
        }
    }
}
