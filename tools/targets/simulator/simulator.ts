import { randomBytes } from "node:crypto"
import { setTimeout as delay } from "node:timers/promises"
import type { Link } from "../../bus/link"
import type { Snapshot } from "../../rig/picture"
import { Rig } from "../../rig/rig"
import {
    CompileError,
    haveChanged,
    type Inputs,
    type Program,
} from "../../toolchain"
import { ProgramConsole } from "../console"
import { StandIns } from "../stand-ins"
import type { Target } from "../target"
import { compileWithProbes } from "./instrument"
import { ProbedRun } from "./run"

const WATCH_MS = 300
/** A program counts as started when it has added no display for this long, or has none after the second time. */
const SETTLE_MS = 300
const PATIENCE_MS = 1500

export interface SimulatorOptions {
    /** Runs the program again whenever one of its files changes. */
    reloads?: boolean
    /** False leaves the roles of `jacdacUart` and of dimmers to servers on the hub. */
    standIns?: boolean
}

/** A program on the DeviceScript VM, with chip models on its pins. */
export class Simulator implements Target {
    readonly rig = new Rig("nominal")
    readonly console = new ProgramConsole()
    readonly failure: Promise<never>
    private readonly deviceId = randomBytes(8).toString("hex")
    private readonly stopping = new AbortController()
    private fail!: (error: unknown) => void
    private endRun?: () => Promise<unknown>
    private inputs: Inputs = {}
    private problem?: string

    private constructor(
        private readonly link: Link,
        private readonly entry: string,
        private readonly options: SimulatorOptions,
    ) {
        this.failure = new Promise((_, reject) => (this.fail = reject))
        this.failure.catch(() => {})
    }

    /** Resolves once the program has started its displays. One that does not compile is an error, unless it `reloads`. */
    static async start(
        link: Link,
        entry: string,
        options: SimulatorOptions = {},
    ): Promise<Simulator> {
        const simulator = new Simulator(link, entry, options)
        await simulator.load()
        if (options.reloads) simulator.reloadOnChange().catch(simulator.fail)
        return simulator
    }

    snapshot(): Snapshot {
        const { rig, problem } = this
        return {
            source: rig.timeBase,
            displays: rig.views(),
            violations: rig.violations(),
            console: this.console.lines,
            crash: this.console.crash,
            problem,
        }
    }

    async stop(): Promise<void> {
        this.stopping.abort()
        this.link.close()
        await this.endRun?.()
    }

    private async reloadOnChange(): Promise<void> {
        while (!this.stopping.signal.aborted) {
            await delay(WATCH_MS, undefined, { ref: false })
            if (!haveChanged(this.inputs)) continue
            this.console.add({
                level: "warning",
                text: "A file has changed. Reloading ...",
            })
            await this.load()
            this.console.add({
                level: "warning",
                text: this.problem ? "Not reloaded." : "Reloaded.",
            })
        }
    }

    /** While the files do not compile, the last program that did goes on. */
    private async load(): Promise<void> {
        try {
            const program = await compileWithProbes(this.entry)
            this.inputs = program.inputs
            this.problem = undefined
            await this.endRun?.()
            if (!this.stopping.signal.aborted) await this.run(program)
        } catch (error) {
            if (!(error instanceof CompileError && this.options.reloads))
                throw error
            this.inputs = error.inputs
            this.problem = error.message
        }
    }

    private run(program: Program): Promise<void> {
        const { rig, link, deviceId } = this
        rig.clear()
        this.console.forgetCrash()
        for (const text of program.warnings)
            this.console.add({ level: "warning", text })
        const run = new ProbedRun(program, rig, { deviceId })
        const send = (frame: Uint8Array): void => run.send(frame)
        const standIns = new StandIns(rig, send, () => run.port.nowUs())
        if (this.options.standIns ?? true) rig.on("added", standIns.add)
        link.on("frame", send)
        run.on("frame", frame => {
            standIns.receive(frame)
            link.send(frame)
        })
        run.on("log", line => this.console.addLog(line, program.debug))
        run.on("ended", () => this.console.endReport())
        run.on(
            "error",
            error => (this.problem = `The simulator stopped: ${error.message}`),
        )
        this.endRun = () => {
            link.off("frame", send)
            rig.off("added", standIns.add)
            return Promise.all([run.stop(), standIns.close()])
        }
        return this.untilStarted(run)
    }

    private untilStarted(run: ProbedRun): Promise<void> {
        return new Promise(resolve => {
            let count = 0
            let dueMs: number | undefined
            const look = (nowMs: number): void => {
                dueMs ??= nowMs + PATIENCE_MS
                if (this.rig.displays.length > count) dueMs = nowMs + SETTLE_MS
                count = this.rig.displays.length
                if (nowMs >= dueMs) finish()
            }
            const finish = (): void => {
                run.off("time", look)
                resolve()
            }
            run.on("time", look).once("ended", finish).once("error", finish)
        })
    }
}
