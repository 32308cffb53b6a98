import type { Inputs } from "../tools/targets/emulator/inputs"
import { withProgram } from "../tools/boards/program-store"
import { Profiler, type ProfileLine } from "./profile"
import { compileProgram, type Program } from "./program"
import { spanOf, Station, waitsOf, type Sample } from "./station"
import { percentile, spreadOf, toMs, type Spread } from "./statistics"
import { WORKLOADS, type Setup, type Workload } from "./workloads"

const FIBER_SAMPLES = 20

export interface Timing {
    id: string
    title: string
    ours: Spread
    baseline: Spread
    floorMs: number
    /** The ratio of the medians. */
    speedUp: number
    targetMs?: number
    /** Whether our median, or our longest hogging, is within the target. */
    met?: boolean
    profile?: ProfileLine[]
}

/** How a fiber that asks for a turn every millisecond fares during TM1652 updates. */
export interface Fairness {
    fewestTurns: number
    longestWaitMs: number
    met: boolean
}

type Contender = "ours" | "baseline"

/** Times workloads. It compiles and boots each program once, when it is first needed. */
export class Benchmark {
    private readonly programs: Record<string, Program> = {}
    private readonly timings: Record<string, Timing> = {}
    private readonly stations: Record<string, Station> = {}
    private writeMicros?: number

    constructor(
        private readonly inputs: Inputs,
        private readonly sampleCount: number,
    ) {}

    async cheapestWriteMicros(): Promise<number> {
        this.writeMicros ??= (
            await this.station("baseline")
        ).cheapestWriteMicros()
        return this.writeMicros
    }

    async time(workload: Workload, withProfile: boolean): Promise<Timing> {
        const { id, title, setup } = workload
        const spread = (samples: Sample[]): Spread =>
            spreadOf(
                samples
                    .map(sample => spanOf(workload, sample))
                    .map(([start, end]) => end - start),
            )

        const station = await this.station("ours", setup)
        const profiler = withProfile
            ? new Profiler(station.board.pico)
            : undefined
        const samples = station.measure(workload, this.sampleCount)
        profiler?.stop()
        const ours = spread(samples)

        const writeMicros = await this.cheapestWriteMicros()
        const floors = samples.map(({ lit, before }) =>
            workload.floorMicros(lit, before, writeMicros),
        )
        const plain = await this.station("baseline", setup)
        const baseline = spread(plain.measure(workload, this.sampleCount))
        const targetMs = await this.targetMs(workload, baseline)
        const judged = workload.span === "hogging" ? ours.maxMs : ours.medianMs
        return (this.timings[id] = {
            id,
            title,
            ours,
            baseline,
            floorMs: toMs(percentile(floors, 50)),
            speedUp: Number((baseline.medianMs / ours.medianMs).toFixed(2)),
            targetMs,
            met: targetMs === undefined ? undefined : judged <= targetMs,
            profile: profiler?.summarize(
                samples.map(sample => spanOf(workload, sample)),
                (await this.program("ours", setup)).functionNames,
            ),
        })
    }

    async fairness(workloads: Workload[]): Promise<Fairness> {
        const samples: Sample[] = []
        for (const workload of workloads) {
            const station = await this.station("ours", workload.setup)
            samples.push(...station.measure(workload, FIBER_SAMPLES, true))
        }
        const waits = samples
            .flatMap(waitsOf)
            .map(([start, end]) => end - start)
        const fewestTurns = Math.min(
            ...samples.map(
                ({ turns, latch }) => turns.filter(time => time < latch).length,
            ),
        )
        return {
            fewestTurns,
            longestWaitMs: toMs(Math.max(...waits)),
            // One turn could come before the frame starts.
            met: fewestTurns > 1,
        }
    }

    private async targetMs(
        { target }: Workload,
        baseline: Spread,
    ): Promise<number | undefined> {
        if (!target || "ms" in target) return target?.ms
        if ("speedUp" in target)
            return toMs((baseline.medianMs * 1000) / target.speedUp)
        const other =
            this.timings[target.row] ??
            (await this.time(
                WORKLOADS.find(({ id }) => id === target.row)!,
                false,
            ))
        return toMs(other.ours.medianMs * 1000 * target.times)
    }

    private async program(
        contender: Contender,
        setup?: Setup,
    ): Promise<Program> {
        const name = setup === "line" ? `${contender}-line` : contender
        return (this.programs[name] ??= await compileProgram(name))
    }

    private async station(
        contender: Contender,
        setup: Setup = "direct",
    ): Promise<Station> {
        const { bytecode } = await this.program(contender, setup)
        const { runtime, bootrom } = this.inputs
        return (this.stations[`${contender} ${setup}`] ??= new Station(
            withProgram(runtime, { bytecode }),
            bootrom,
            setup,
        ))
    }
}
