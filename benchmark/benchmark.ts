import type { Inputs } from "../tools/targets/emulator/inputs"
import { withProgram } from "../tools/boards/program-store"
import { Profiler, type ProfileLine } from "./profile"
import { compileProgram, type Program } from "./program"
import { spanOf, Station, type Sample } from "./station"
import { percentile, spreadOf, toMs, type Spread } from "./statistics"
import type { Workload } from "./workloads"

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
    /** Whether our median is within the target. */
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
    private readonly programs: Partial<Record<Contender, Program>> = {}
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
        const { id, title, inverted, target } = workload
        const spread = (samples: Sample[]): Spread =>
            spreadOf(
                samples
                    .map(sample => spanOf(workload, sample))
                    .map(([start, end]) => end - start),
            )

        const station = await this.station("ours", inverted)
        const profiler = withProfile
            ? new Profiler(station.board.pico)
            : undefined
        const samples = station.measure(workload, this.sampleCount)
        profiler?.stop()
        const ours = spread(samples)

        const writeMicros = await this.cheapestWriteMicros()
        const floors = samples.map(({ lit }) =>
            workload.floorMicros(lit, writeMicros),
        )
        const plain = await this.station("baseline", inverted)
        const baseline = spread(plain.measure(workload, this.sampleCount))
        const targetMs =
            target &&
            ("ms" in target
                ? target.ms
                : toMs((baseline.medianMs * 1000) / target.speedUp))
        return {
            id,
            title,
            ours,
            baseline,
            floorMs: toMs(percentile(floors, 50)),
            speedUp: Number((baseline.medianMs / ours.medianMs).toFixed(2)),
            targetMs,
            met: targetMs === undefined ? undefined : ours.medianMs <= targetMs,
            profile: profiler?.summarize(
                samples.map(sample => spanOf(workload, sample)),
                (await this.program("ours")).functionNames,
            ),
        }
    }

    async fairness(workloads: Workload[]): Promise<Fairness> {
        const samples: Sample[] = []
        for (const workload of workloads) {
            const station = await this.station("ours", workload.inverted)
            samples.push(...station.measure(workload, FIBER_SAMPLES, true))
        }
        const waits = samples.flatMap(({ request, turns, latch }) =>
            [...turns, latch].map(
                (time, index) => time - (turns[index - 1] ?? request),
            ),
        )
        const fewestTurns = Math.min(
            ...samples.map(({ turns }) => turns.length),
        )
        return {
            fewestTurns,
            longestWaitMs: toMs(Math.max(...waits)),
            // One turn could come before the frame starts.
            met: fewestTurns > 1,
        }
    }

    private async program(contender: Contender): Promise<Program> {
        return (this.programs[contender] ??= await compileProgram(contender))
    }

    private async station(
        contender: Contender,
        inverted = false,
    ): Promise<Station> {
        const { bytecode } = await this.program(contender)
        const { runtime, bootrom } = this.inputs
        return (this.stations[`${contender} ${inverted}`] ??= new Station(
            withProgram(runtime, { bytecode }),
            bootrom,
            inverted,
        ))
    }
}
