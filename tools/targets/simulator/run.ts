import { EventEmitter } from "node:events"
import { programStore } from "../../boards/program-store"
import type { Rig } from "../../rig/rig"
import {
    Vm,
    type Program,
    type VmEvents,
    type VmOptions,
} from "../../toolchain"
import { ProbePort } from "./probe-port"
import { withWrittenSettings, type UsedFlash } from "./stored-settings"

const FLASH_BYTES = 128 * 1024

/**
 * A program with probes on the VM, and a rig on its pins. A reboot gives it a new VM with the old flash.
 * It starts with the settings that were written to an `earlier` one.
 */
export class ProbedRun extends EventEmitter<
    Pick<VmEvents, "frame" | "log" | "ended" | "reboot" | "time" | "error">
> {
    readonly port: ProbePort
    readonly flash: UsedFlash
    private vm!: Vm
    private elapsedMs = 0

    constructor(
        private readonly program: Program,
        private readonly rig: Rig,
        private readonly options: Pick<
            VmOptions,
            "deviceId" | "madeUpTime" | "pace"
        >,
        earlier?: UsedFlash,
    ) {
        super()
        this.port = new ProbePort(rig, program)
        const built = programStore(FLASH_BYTES, program)
        const left = earlier ? withWrittenSettings(built, earlier) : built
        this.flash = { built, left }
        rig.on("output", this.port.setInput)
        this.boot()
    }

    send(frame: Uint8Array): void {
        this.vm.send(frame)
    }

    /** As a board's reset button does. */
    reboot(): void {
        this.port.releasePins()
        this.emit("reboot")
        void this.vm.stop()
        this.boot()
    }

    async stop(): Promise<void> {
        this.rig.off("output", this.port.setInput)
        await this.vm.stop()
    }

    private boot(): void {
        const { port } = this
        const { pace } = this.options
        const bootMs = this.elapsedMs
        const since = (vmMs: number): number => (this.elapsedMs = bootMs + vmMs)
        const vm = (this.vm = new Vm(this.program.bytecode, {
            ...this.options,
            flash: this.flash.left,
            pace: pace && (async vmMs => (await pace(since(vmMs))) - bootMs),
            answer: (question, vmMs) => port.answer(question, since(vmMs)),
        }))
        vm.on("note", (message, vmMs) => port.note(message, since(vmMs)))
        vm.on("time", vmMs => {
            port.passTime(since(vmMs))
            this.emit("time", this.elapsedMs)
        })
        vm.on("ended", code => {
            port.releasePins()
            this.emit("ended", code)
        })
        vm.on("reboot", () => this.reboot())
        vm.on("flash", content => (this.flash.left = Buffer.from(content)))
        vm.on("frame", frame => this.emit("frame", frame))
        vm.on("log", line => this.emit("log", line))
        vm.on("error", error => this.emit("error", error))
    }
}
