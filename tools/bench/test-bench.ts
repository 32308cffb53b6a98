// `startBench`: a program on the bench, worked by a test that owns its clock.
import { resolve } from "node:path"
import { inspect } from "node:util"
import { UserError } from "../command"
import { printable, printableLines } from "../printable"
import type { Peripheral } from "../rig/peripheral"
import type { Crash } from "../rig/picture"
import { MadeUpClock, ProgramClock, sleep } from "../targets/clock"
import { Simulator } from "../targets/simulator/simulator"
import { listNames, listPeripherals, named } from "./names"
import type { Reading, TestBench, TestBenchOptions } from "./test-bench-types"

const OPTIONS = ["settings", "realTime"]
/** Enough for a pin to be polled, a handler to run, and a display to be sent its news. */
const REACTION_MS = 100
/** What stands for less is a display in the middle of a write. */
const SHORTEST_WATCHED_MS = 10

class RunningBench implements TestBench {
    readonly log: string[] = []
    /** One that no call has told of yet. */
    private crash?: Crash
    /** Rejects once no call can work any more. */
    private readonly end: Promise<never>
    private endWith!: (reason: Error) => void

    constructor(
        private readonly simulator: Simulator,
        private readonly clock: ProgramClock,
    ) {
        this.end = new Promise((_, reject) => (this.endWith = reject))
        this.end.catch(() => {})
        simulator.console.on("line", ({ text }) => this.log.push(text))
        simulator.on("crash", crash => (this.crash = crash))
        simulator.on("halt", this.endWith)
    }

    get violations(): string[] {
        return this.simulator.rig.violations()
    }

    async start(): Promise<void> {
        await this.pass(() => this.simulator.start().catch(this.endWith))
        await this.awaitStandIns()
    }

    async input(
        name: string,
        value?: number | boolean | string,
    ): Promise<void> {
        await this.pass(async () => {
            const input = named(this.peripherals(), name)
            if (!input)
                throw unknown(
                    "input",
                    name,
                    listPeripherals(this.peripherals()),
                )
            const typed = value === undefined ? undefined : `${value}`
            await this.simulator.work({ name: input.name, value: typed })
            await sleep(this.clock, REACTION_MS)
        })
    }

    async advance(ms: number): Promise<void> {
        if (!(Number.isFinite(ms) && ms >= 0))
            throw new RangeError(
                `A time is a number of milliseconds from 0 up, not ${inspect(ms)}.`,
            )
        await this.pass(() => sleep(this.clock, ms))
    }

    async read(name: string): Promise<Reading> {
        await this.check()
        return this.reading(name) ?? this.refuse(name)
    }

    async watch<Shown>(name: string, ms: number): Promise<Shown[]> {
        const shownBy = ({ text, value }: Reading): Shown =>
            (text ?? value) as Shown
        const seen = [shownBy(await this.read(name))]
        let [latest, sinceMs] = [seen[0], 0]
        const look = (nowMs: number): void => {
            // While the program starts again, there is nothing of that name.
            const reading = this.reading(name)
            if (reading && shownBy(reading) !== latest)
                [latest, sinceMs] = [shownBy(reading), nowMs]
            if (
                latest !== seen.at(-1) &&
                nowMs - sinceMs >= SHORTEST_WATCHED_MS
            )
                seen.push(latest)
        }
        this.simulator.on("time", look)
        await this.advance(ms).finally(() => this.simulator.off("time", look))
        return seen
    }

    async powerCycle(name: string): Promise<void> {
        await this.check()
        const { rig } = this.simulator
        const display = named(rig.displays, name)
        if (!display)
            throw unknown("display", name, listNames("displays", rig.displays))
        rig.powerCycle(display.name)
    }

    async reboot(): Promise<void> {
        await this.pass(() => this.simulator.reboot())
        await this.awaitStandIns()
    }

    async stop(): Promise<void> {
        this.endWith(new UserError("The bench has been stopped."))
        await this.simulator.stop()
    }

    private async awaitStandIns(): Promise<void> {
        while (this.simulator.peripherals?.isAwaited)
            await this.advance(REACTION_MS)
    }

    private peripherals(): Peripheral[] {
        return this.simulator.peripherals?.views() ?? []
    }

    private reading(name: string): Reading | undefined {
        const { rig } = this.simulator
        const display = named(rig.displays, name)
        if (display) {
            const { text, lit, brightness } = rig.picture(display.name)
            return { text, lit, brightness } as Reading
        }
        const peripheral = named(this.peripherals(), name)
        return peripheral && ({ value: peripheral.value } as Reading)
    }

    private refuse(name: string): never {
        const displays = listNames("displays", this.simulator.rig.displays)
        const others = listPeripherals(this.peripherals())
        throw unknown("name", name, `${displays} ${others}`)
    }

    /** Lets time pass until `work` is done, or the program crashes. */
    private async pass(work: () => Promise<unknown>): Promise<void> {
        await this.check()
        let onCrash!: () => void
        const crashed = new Promise<void>(resolve => (onCrash = resolve))
        this.simulator.on("crash", onCrash)
        const passing = this.clock.passUntil(Promise.race([work(), crashed]))
        await Promise.race([this.end, passing]).finally(() =>
            this.simulator.off("crash", onCrash),
        )
        await this.check()
    }

    /** Rejects if the bench has ended, and once for each crash. */
    private async check(): Promise<void> {
        await Promise.race([this.end, undefined])
        if (!this.crash) return
        const report = ["The program has crashed:", ...this.crash.lines]
        this.crash = undefined
        throw new UserError(printableLines(report))
    }
}

function unknown(kind: string, name: string, known: string): UserError {
    return new UserError(printable(`Unknown ${kind} "${name}". ${known}`))
}

/** Users read of it in node/types.d.ts. */
export async function startBench(
    program: string,
    options: TestBenchOptions = {},
): Promise<TestBench> {
    if (typeof program !== "string")
        throw new TypeError(`Name a program's file, not ${inspect(program)}.`)
    for (const option of Object.keys(options))
        if (!OPTIONS.includes(option))
            throw unknown(
                "option",
                option,
                `The options are ${OPTIONS.join(", ")}.`,
            )
    const { settings, realTime } = options
    const clock = realTime ? new ProgramClock() : new MadeUpClock()
    const running = { clock, settings, peripherals: true }
    const simulator = new Simulator(undefined, resolve(program), running)
    const bench = new RunningBench(simulator, clock)
    await bench.start().catch(async error => {
        await bench.stop()
        throw error
    })
    return bench
}
