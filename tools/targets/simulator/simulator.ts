import { randomBytes } from "node:crypto"
import { setTimeout as delay } from "node:timers/promises"
import type { Link } from "../../bus/link"
import { UserError } from "../../command"
import type { InputRequest, Peripheral } from "../../rig/peripheral"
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
import { Peripherals } from "./peripherals/peripherals"
import { ProbedRun } from "./run"
import type { UsedFlash } from "./stored-settings"

const WATCH_MS = 300
/** A program counts as started when it has added no display for this long, or has none after the second time. */
const SETTLE_MS = 300
const PATIENCE_MS = 1500
/** The VM's complaint about each server on pins. */
const NO_SUCH_SERVER = /^! service [\w:]+ not found/

export interface SimulatorOptions {
    /** Runs the program again whenever one of its files changes. */
    reloads?: boolean
    /** False leaves the roles of `jacdacUart` and of dimmers to servers on the hub. */
    standIns?: boolean
    /** Stands in for the program's buttons, sensors and other hardware too. */
    peripherals?: boolean
}

/** A program on the DeviceScript VM, with chip models on its pins. */
export class Simulator implements Target {
    readonly rig = new Rig("nominal")
    readonly console = new ProgramConsole()
    readonly failure: Promise<never>
    private readonly deviceId = randomBytes(8).toString("hex")
    private readonly stopping = new AbortController()
    private readonly peripherals?: Peripherals
    private fail!: (error: unknown) => void
    private endRun?: () => Promise<unknown>
    private flash?: UsedFlash
    private inputs: Inputs = {}
    private problem?: string

    private constructor(
        private readonly link: Link,
        private readonly entry: string,
        private readonly options: SimulatorOptions,
    ) {
        this.failure = new Promise((_, reject) => (this.fail = reject))
        this.failure.catch(() => {})
        if (options.peripherals)
            this.peripherals = new Peripherals(link, text =>
                this.console.add({ level: "warning", text }),
            )
    }

    /** Resolves once the program has started its displays. One that does not compile is an error, unless it `reloads`. */
    static async start(
        link: Link,
        entry: string,
        options: SimulatorOptions = {},
    ): Promise<Simulator> {
        const simulator = new Simulator(link, entry, options)
        await simulator.load().catch(async error => {
            await simulator.stop()
            throw error
        })
        if (options.reloads) simulator.reloadOnChange().catch(simulator.fail)
        return simulator
    }

    snapshot(): Snapshot {
        const { rig, problem } = this
        return {
            source: rig.timeBase,
            displays: rig.views(),
            peripherals: this.peripherals?.views(),
            violations: rig.violations(),
            console: this.console.lines,
            crash: this.console.crash,
            problem,
        }
    }

    async work(request: InputRequest): Promise<Peripheral> {
        if (!this.peripherals) throw new UserError("Stand-ins are turned off.")
        return await this.peripherals.work(request)
    }

    async stop(): Promise<void> {
        this.stopping.abort()
        this.link.close()
        await Promise.all([this.endRun?.(), this.peripherals?.close()])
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
        let isCompiled = false
        try {
            const program = await compileWithProbes(this.entry)
            isCompiled = true
            this.inputs = program.inputs
            this.problem = undefined
            await this.endRun?.()
            if (!this.stopping.signal.aborted) await this.run(program)
        } catch (error) {
            const isCompileError = error instanceof CompileError
            // Such as settings that do not fit. Saving a file can mend that too.
            const isRefused = isCompiled && error instanceof UserError
            if (!(isCompileError || isRefused) || !this.options.reloads)
                throw error
            if (isCompileError) this.inputs = error.inputs
            this.problem = (error as UserError).message
        }
    }

    private run(program: Program): Promise<void> {
        const { rig, link, deviceId } = this
        rig.clear()
        this.console.forgetCrash()
        for (const text of program.warnings)
            this.console.add({ level: "warning", text })
        const run = new ProbedRun(program, rig, { deviceId }, this.flash)
        this.flash = run.flash
        this.peripherals?.attach(run)
        const send = (frame: Uint8Array): void => run.send(frame)
        const standIns = new StandIns(rig, send, () => run.port.nowUs())
        if (this.options.standIns ?? true) rig.on("added", standIns.add)
        link.on("frame", send)
        run.on("frame", frame => {
            standIns.receive(frame)
            link.send(frame)
        })
        run.on("log", line => {
            if (this.peripherals && NO_SUCH_SERVER.test(line)) return
            this.console.addLog(line, program.debug)
        })
        run.on("ended", () => this.console.endReport())
        run.on(
            "error",
            error => (this.problem = `The VM stopped: ${error.message}`),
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
