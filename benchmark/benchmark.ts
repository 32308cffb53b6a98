import type { Inputs } from "../tools/targets/emulator/inputs"
import { withProgram } from "../tools/boards/program-store"
import { Profiler, type ProfileLine } from "./profile"
import { compileProgram, type Program } from "./program"
import {
    spanOf,
    Station,
    waitsOf,
    type Contender,
    type Sample,
} from "./station"
import { percentile, spreadOf, toMs, type Spread } from "./statistics"
import { targetOf, type Target } from "./targets"
import { type Setup, type Workload } from "./workloads"

const FIBER_SAMPLES = 20

export interface Timing {
    id: string
    title: string
    samples: number
    ours: Spread
    target: Target
    met: boolean
    baseline?: Spread
    floorMs?: number
    /** The ratio of the medians. */
    speedUp?: number
    profile?: ProfileLine[]
}

/** How a fiber that asks for a turn every millisecond fares during TM1652 updates. */
export interface Fairness {
    fewestTurns: number
    longestWaitMs: number
    met: boolean
}

function spreadOver(spans: [number, number][]): Spread {
    return spreadOf(spans.map(([start, end]) => end - start))
}

export interface BenchmarkOptions {
    samples: number
    withProfile: boolean
    withBaseline: boolean
}

/** Times workloads. It compiles and boots each program once, when it is first needed. */
export class Benchmark {
    private readonly programs: Record<string, Program> = {}
    private readonly stations: Record<string, Station> = {}
    /** Known once a row has been compared with the baseline. */
    cheapestWriteMicros?: number

    constructor(
        private readonly inputs: Inputs,
        private readonly options: BenchmarkOptions,
    ) {}

    async time(workload: Workload): Promise<Timing> {
        const { id, title, setup, mostSamples = Infinity } = workload
        const target = targetOf(workload)
        const station = await this.station("ours", setup)
        const profiler = this.options.withProfile
            ? new Profiler(station.board.pico)
            : undefined
        const count = Math.min(this.options.samples, mostSamples)
        const samples = station.measure(workload, count)
        profiler?.stop()
        const spans = samples.map(sample => spanOf(workload, sample))
        const ours = spreadOver(spans)
        return {
            id,
            title,
            samples: count,
            ours,
            target,
            met: ours[target.of] <= target.ms,
            ...(await this.compare(workload, samples, ours)),
            profile: profiler?.summarize(
                spans,
                (await this.program("ours", setup)).functionNames,
            ),
        }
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

    private async compare(
        workload: Workload,
        samples: Sample[],
        ours: Spread,
    ): Promise<Pick<Timing, "baseline" | "floorMs" | "speedUp">> {
        const { floorMicros, setup } = workload
        if (!this.options.withBaseline || !floorMicros) return {}
        const writeMicros = (this.cheapestWriteMicros ??= (
            await this.station("baseline")
        ).cheapestWriteMicros())
        const floors = samples.map(({ lit, before }) =>
            floorMicros(lit, before, writeMicros),
        )
        const plain = await this.station("baseline", setup)
        const baseline = spreadOver(
            plain
                .measure(workload, samples.length)
                .map(sample => spanOf(workload, sample)),
        )
        return {
            baseline,
            floorMs: toMs(percentile(floors, 50)),
            speedUp: Number((baseline.medianMs / ours.medianMs).toFixed(2)),
        }
    }

    private async program(
        contender: Contender,
        setup?: Setup,
    ): Promise<Program> {
        const name = setup === "chain" ? `${contender}-chain` : contender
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
            contender,
        ))
    }
}
