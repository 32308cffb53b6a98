import { randomBytes } from "node:crypto"
import { EventEmitter } from "node:events"
import { setTimeout as delay } from "node:timers/promises"
import type { PinServer } from "../../boards/hardware"
import { optionWarnings, resistorRemarks } from "../../boards/server-warnings"
import type { Link } from "../../bus/link"
import { UserError } from "../../command"
import type { InputRequest, Peripheral } from "../../rig/peripheral"
import type { Crash, Snapshot } from "../../rig/picture"
import { Rig } from "../../rig/rig"
import {
    CompileError,
    haveChanged,
    type Inputs,
    type Program,
} from "../../toolchain"
import { MadeUpClock, type ProgramClock } from "../clock"
import { ProgramConsole } from "../console"
import { deviceIdOf } from "../stand-in-bus"
import { StandIns } from "../stand-ins"
import type { Target } from "../target"
import { compileWithProbes } from "./instrument"
import { Peripherals } from "./peripherals/peripherals"
import { ProbedRun } from "./run"
import { withSettings } from "./stored-settings"
import { untilStarted } from "./until-started"

const WATCH_MS = 300
/** The VM's complaint about each server on pins. */
const NO_SUCH_SERVER = /^! service [\w:]+ not found/

export interface SimulatorOptions {
    /** Runs the program again whenever one of its files changes. */
    reloads?: boolean
    /** False leaves the roles of `jacdacUart` and of dimmers to servers on the hub. */
    standIns?: boolean
    /** Stands in for the program's buttons, sensors and other hardware too. */
    peripherals?: boolean
    /** Values over those of the `.env` files. */
    settings?: Record<string, unknown>
    /** For the stand-ins, in place of the wall's. A made-up one is the VM's too. It cannot follow a reload. */
    clock?: ProgramClock
    /** Called each time that a newly compiled program has started. */
    onRun?: (simulator: Simulator) => void
}

interface SimulatorEvents {
    /** The program's, in milliseconds. */
    time: [timeMs: number]
    crash: [crash: Crash]
    /** The VM itself has failed. */
    halt: [error: Error]
}

/** A program on the DeviceScript VM, with chip models on its pins. */
export class Simulator extends EventEmitter<SimulatorEvents> implements Target {
    readonly rig = new Rig("nominal")
    readonly console = new ProgramConsole()
    readonly failure: Promise<never>
    readonly peripherals?: Peripherals
    private readonly deviceId: string
    private readonly stopping = new AbortController()
    private latestRun?: ProbedRun
    private fail!: (error: unknown) => void
    private endRun?: () => Promise<unknown>
    private inputs: Inputs = {}
    private problem?: string

    /** Without a `link`, the program has its bus to itself. */
    constructor(
        private readonly link: Link | undefined,
        private readonly entry: string,
        private readonly options: SimulatorOptions,
    ) {
        super()
        // The runtime seeds `Math.random` with it.
        this.deviceId = link
            ? randomBytes(8).toString("hex")
            : deviceIdOf("board")
        this.failure = new Promise((_, reject) => (this.fail = reject))
        this.failure.catch(() => {})
        if (options.peripherals)
            this.peripherals = new Peripherals(
                link,
                text => this.console.add({ level: "warning", text }),
                options.clock,
            )
    }

    static async start(
        link: Link,
        entry: string,
        options: SimulatorOptions = {},
    ): Promise<Simulator> {
        const simulator = new Simulator(link, entry, options)
        await simulator.start()
        return simulator
    }

    /** Resolves once the program has started its displays. One that does not compile is an error, unless it `reloads`. */
    async start(): Promise<void> {
        await this.load().catch(async error => {
            await this.stop()
            throw error
        })
        if (this.options.reloads) this.reloadOnChange().catch(this.fail)
    }

    /** Resolves as `start` does. The chips, the stand-ins and the flash keep their state. */
    async reboot(): Promise<void> {
        if (!this.latestRun) return
        this.latestRun.reboot()
        this.rig.restart()
        await untilStarted(this.latestRun, this.rig)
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
        this.link?.close()
        await Promise.all([this.endRun?.(), this.peripherals?.close()])
    }

    private async reloadOnChange(): Promise<void> {
        while (!this.stopping.signal.aborted) {
            await delay(WATCH_MS, undefined, { ref: false })
            if (!haveChanged(this.inputs)) continue
            this.console.add({
                level: "info",
                text: "A file has changed. Reloading ...",
            })
            await this.load()
            this.console.add(
                this.problem
                    ? { level: "warning", text: "Not reloaded." }
                    : { level: "info", text: "Reloaded." },
            )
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
            if (this.stopping.signal.aborted) return
            await this.run(withSettings(program, this.options.settings))
            this.options.onRun?.(this)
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
        const { clock } = this.options
        const timing = clock instanceof MadeUpClock && {
            madeUpTime: true,
            pace: (ms: number) => clock.pace(ms),
        }
        const run = new ProbedRun(
            program,
            rig,
            { deviceId, ...timing },
            this.latestRun?.flash,
        )
        this.latestRun = run
        this.tellOfFaults(program, run.port.hardware.servers)
        this.peripherals?.attach(run)
        const send = (frame: Uint8Array): void => run.send(frame)
        const standIns = new StandIns(rig, send, () => run.port.nowUs(), clock)
        if (this.options.standIns ?? true) rig.on("added", standIns.add)
        link?.on("frame", send)
        run.on("frame", frame => {
            standIns.receive(frame)
            link?.send(frame)
        })
        run.on("log", line => {
            if (this.peripherals && NO_SUCH_SERVER.test(line)) return
            this.console.addLog(line, program.debug)
        })
        run.on("time", ms => {
            clock?.reach(ms)
            this.emit("time", ms)
        })
        run.on("ended", code => {
            this.console.endReport()
            const { crash } = this.console
            if (code && crash) this.emit("crash", crash)
        })
        run.on("error", error => {
            this.problem = `The VM stopped: ${error.message}`
            this.emit("halt", new UserError(this.problem))
        })
        this.endRun = () => {
            link?.off("frame", send)
            rig.off("added", standIns.add)
            return Promise.all([run.stop(), standIns.close()])
        }
        return untilStarted(run, rig)
    }

    private tellOfFaults({ warnings }: Program, servers: PinServer[]): void {
        for (const text of [...warnings, ...optionWarnings(servers)])
            this.console.add({ level: "warning", text })
        for (const text of resistorRemarks(servers))
            this.console.add({ level: "info", text })
    }
}
