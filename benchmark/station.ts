import { isDeepStrictEqual } from "node:util"
import { UserError } from "../tools/command"
import { SerialCmd, SevenSegmentDisplayReg } from "../tools/jacdac"
import type { HdspWiring } from "../tools/rig/parts/hdsp253x"
import type { Wiring } from "../tools/rig/wiring"
import { EmulatedBoard } from "../tools/targets/emulator/board"
import { LockstepClient } from "../tools/targets/emulator/lockstep-client"
import { seededRandom } from "../tools/targets/emulator/random"
import {
    picoWiring,
    readyDisplays,
} from "../tools/targets/emulator/ready-wiring"
import { LOADED, scrollingText, type Content, type Series } from "./content"
import { VmMemory } from "./vm-memory"
import type { Setup, Workload } from "./workloads"
import { watchWrites, type Write } from "./writes"

// As in programs/harness.devs.ts.
export const MARK_PIN = 26
export const PULSE_PIN = 27
const INVERTED_PIN = 28
const FURTHER_CE_PINS = [2, 3, 4, 5]

/** Between updates: long enough for a TM1652 frame's idle time, plus up to as much again. */
const REST_MICROS = 4000
/** With its job, it fills one packet. */
const SCROLLED_CHARACTERS = 170
/** A scroll is begun again so many steps before its text runs out. */
const SPARE_STEPS = 8
const WATCH_MICROS = 10
/** Longer than a switch between fibers or the shortest sleep, and shorter than the rest between steps. */
const IDLE_MICROS = 2500
/** A short row may lose this many updates to refreshes, and a long one as many as it keeps. */
const MOST_DISTURBED = 10

export type Contender = "ours" | "baseline"

/** One update. Times are in emulated microseconds. */
export interface Sample {
    lit: number[]
    before: number[]
    /** When the call was made, the packet reached the USB port, or the VM woke for a scroll step. */
    request: number
    /** The first and last on the part's pins while the call ran. */
    edges: [number, number]
    /** When the chip held the change. */
    latch: number
    /** A refresh ran into it, and the row's span cannot be told from that. */
    isDisturbed: boolean
    /** When another fiber had its turns, the last of them after the call returned. */
    turns: number[]
}

/** The stretches of a call in which no other fiber ran. */
export function waitsOf({ request, turns }: Sample): [number, number][] {
    return turns.map((time, index) => [turns[index - 1] ?? request, time])
}

export function spanOf({ span }: Workload, sample: Sample): [number, number] {
    if (span === "edges") return sample.edges
    if (span === "latency") return [sample.request, sample.latch]
    return waitsOf(sample).reduce((longest, wait) =>
        wait[1] - wait[0] > longest[1] - longest[0] ? wait : longest,
    )
}

export function displaysOf(setup: Setup): Wiring[] {
    const all = readyDisplays(picoWiring(), setup === "inverted")
    if (setup !== "chain") return all
    const hdsp = all.find(({ part }) => part === "hdsp253x") as HdspWiring
    return [{ ...hdsp, ce: [hdsp.ce, FURTHER_CE_PINS].flat() }]
}

/** A timed program on an emulated board, which is given updates one at a time. */
export class Station {
    readonly board: EmulatedBoard
    private readonly client: LockstepClient
    private calledAt?: number
    private returnedAt?: number
    // Since the present update began.
    private pulses: number[] = []
    private writes: Write[] = []

    constructor(
        flash: Buffer,
        bootrom: Uint32Array,
        setup: Setup,
        private readonly contender: Contender,
    ) {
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
        const { pico, rig } = this.board
        pico.setInput(INVERTED_PIN, setup === "inverted")
        pico.on("pin", (gpio, drive) => {
            if (gpio === MARK_PIN && drive === "high")
                this.calledAt = pico.micros
            if (!this.calledAt) return
            if (gpio === MARK_PIN && drive === "low")
                this.returnedAt = pico.micros
            if (gpio === PULSE_PIN) this.pulses.push(pico.micros)
        })
        watchWrites(rig, write => this.writes.push(write))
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
        const series = workload.content
            ? this.updates(workload, workload.content, withOtherFiber)
            : this.steps(workload)
        const samples: Sample[] = []
        let disturbed = 0
        for (const sample of series) {
            this.checkRules()
            if (sample.isDisturbed) disturbed++
            else samples.push(sample)
            if (samples.length === count) break
            if (disturbed > Math.max(count, MOST_DISTURBED))
                throw new UserError(
                    `Most updates of ${workload.id} came with writes that changed nothing.`,
                )
        }
        return samples
    }

    private *updates(
        workload: Workload,
        next: Series,
        withOtherFiber: boolean,
    ): Generator<Sample> {
        const random = seededRandom(1)
        let content: Content | undefined
        for (;;) {
            // The first one follows content of another workload.
            const counts = content !== undefined
            content = next(random, content)
            this.board.run(REST_MICROS + random(REST_MICROS))
            const sample = this.update(workload, content, withOtherFiber)
            if (counts) yield sample
        }
    }

    private update(
        workload: Workload,
        { value, lit }: Content,
        withOtherFiber: boolean,
    ): Sample {
        const { pico, rig } = this.board
        const { part, job } = workload
        const before = this.lit(workload)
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
        const isPacket = job === "digits"
        const request = isPacket
            ? this.setDigits(part, lit)
            : this.startJob({ job, value, withOtherFiber })
        this.runUntilLit(workload, lit)
        const end = isPacket ? pico.micros : this.finishJob()
        if (!workload.movesOn) this.runUntilLit(workload, lit)
        module.off("edge", onEdge)

        const isWithin = (micros: number): boolean =>
            micros >= request && micros <= end
        const ownEdges = edges.filter(isWithin)
        return {
            lit,
            before,
            request,
            edges: [ownEdges[0], ownEdges.at(-1)!],
            latch: this.changesTo(part).at(-1)!,
            isDisturbed:
                workload.span === "edges" && this.refreshes().some(isWithin),
            turns: this.pulses,
        }
    }

    /** No call starts a step, so it is timed from when the VM wakes for it. */
    private *steps(workload: Workload): Generator<Sample> {
        const { pico } = this.board
        const vm = new VmMemory(pico.mcu)
        const wakings: number[] = []
        let ranAt = 0
        const isIdle = (): boolean => pico.micros - ranAt > IDLE_MICROS
        const stopWatching = pico.every(WATCH_MICROS, () => {
            if (!vm.isRunning) return
            if (isIdle()) wakings.push(pico.micros)
            ranAt = pico.micros
        })
        const random = seededRandom(1)
        const width = this.lit(workload).length
        try {
            for (;;) {
                const value = scrollingText(random, SCROLLED_CHARACTERS)
                const offset = (): number =>
                    value.indexOf(String.fromCharCode(...this.lit(workload)))
                this.runJob({ job: workload.job, value })
                for (
                    let at = 0;
                    at + width + SPARE_STEPS < value.length;
                    at = offset()
                ) {
                    const before = this.lit(workload)
                    this.writes = []
                    this.board.runUntil(
                        `the step after ${at} in ${workload.id}`,
                        () => isIdle() && offset() > at,
                    )
                    const changes = this.changesTo(workload.part)
                    const request = wakings.findLast(woke => woke < changes[0])!
                    const latch = changes.at(-1)!
                    yield {
                        lit: this.lit(workload),
                        before,
                        request,
                        edges: [changes[0], latch],
                        latch,
                        isDisturbed:
                            offset() > at + 1 ||
                            this.refreshes().some(micros => micros > request),
                        turns: [],
                    }
                }
            }
        } finally {
            stopWatching()
            this.runJob({ job: "hdspText", value: "" })
        }
    }

    /** The baseline never refreshes: it rewrites what has not changed as part of each update. */
    private isChange({ isVisible }: Write): boolean {
        return isVisible || this.contender === "baseline"
    }

    private changesTo(part: string): number[] {
        return this.writes
            .filter(write => write.display === part && this.isChange(write))
            .map(({ micros }) => micros)
    }

    /** Those of any display, since they share the processor, and some their pins. */
    private refreshes(): number[] {
        return this.writes
            .filter(write => !this.isChange(write))
            .map(({ micros }) => micros)
    }

    /** Returns when the packet reached the USB port. */
    private setDigits(part: string, digits: number[]): number {
        const { Digits } = SevenSegmentDisplayReg
        this.writes = []
        this.client.setRegister(part, Digits, Uint8Array.from(digits))
        return this.board.pico.micros
    }

    /** Returns when the timed call was made. */
    private startJob(message: object): number {
        this.calledAt = this.returnedAt = undefined
        this.pulses = []
        this.writes = []
        const json = Buffer.from(JSON.stringify(message))
        this.client.send("mailbox", SerialCmd.Send, json)
        return this.board.runUntil(`the job ${json}`, () => this.calledAt)
    }

    /** Returns when the job ended. */
    private finishJob(): number {
        return this.board.runUntil("the job to end", () => this.returnedAt)
    }

    private runJob(message: object): void {
        this.startJob(message)
        this.finishJob()
    }

    private lit({ part, job }: Workload): number[] {
        const picture = this.board.rig.picture(part)
        if (picture.kind === "segments") return picture.lit
        return job === "hdspDots"
            ? picture.dots.flat()
            : picture.lit.map(code => Math.min(code, LOADED))
    }

    private runUntilLit(workload: Workload, lit: number[]): void {
        this.board.runUntil(
            `${workload.part} to light [${lit}] in ${workload.id}`,
            () =>
                isDeepStrictEqual(this.lit(workload).slice(0, lit.length), lit),
        )
    }

    private checkRules(): void {
        const broken = this.board.rig.violations()
        if (broken.length)
            throw new UserError(`Broken datasheet rules:\n${broken.join("\n")}`)
    }
}
