import { randomBytes } from "node:crypto"
import { EventEmitter } from "node:events"
import { Worker } from "node:worker_threads"
import { cliBundle } from "./project"

// As the mailbox of the probes' host.devs.ts.
const ANSWER_BYTES = 1024

export interface VmOptions {
    /** What the flash holds at first, such as settings. */
    flash?: Uint8Array
    /** Sixteen hex digits. By default, random. */
    deviceId?: string
    /** Collects garbage at every allocation, as `devs run --test` does. */
    gcStress?: boolean
    /** Runs at full speed on a clock that counts its turns and sleeps. Without `pace`, it hears no frame. */
    madeUpTime?: boolean
    /**
     * Keeps made-up time in step with the caller. The VM stops at its start, after it has sent a frame, and
     * at the time to which this resolves. It hears the frames that it was sent before it goes on.
     */
    pace?: (timeMs: number) => Promise<number>
    /** On made-up time, how long each stretch of a fiber takes, as on a slow board. The VM then reports each `turn`. */
    stretchMs?: number
    /** Replies to a probe's question, while the program waits. */
    answer?: (question: Buffer, timeMs: number) => Uint8Array
}

/** What vm-worker.mjs is given. */
export interface VmSetup extends Omit<VmOptions, "answer" | "pace"> {
    isPaced: boolean
    bundle: string
    bytecode: Uint8Array
    /** How many batches of events wait here. */
    backlog: Int32Array
    answerBytes: Uint8Array
}

/** Times are the VM's own, in milliseconds. */
export interface VmEvents {
    frame: [frame: Uint8Array]
    /** A line of the runtime's log, with its mark: `> ` for `console.log`. */
    log: [line: string]
    /** The program has stopped: 0 for `restart()`. The runtime starts it again by itself. */
    ended: [code: number]
    /** The program called `reboot()`. This VM is over. */
    reboot: []
    flash: [content: Uint8Array]
    /** A probe's message that needs no answer. */
    note: [message: Buffer, timeMs: number]
    /** At least every 20 ms. */
    time: [timeMs: number]
    /** Every fiber sleeps, so the runtime can serve Jacdac and buttons. Only with `stretchMs`. */
    turn: [timeMs: number]
    error: [error: Error]
}

export type VmEvent =
    | { [Name in keyof VmEvents]: [Name, ...VmEvents[Name]] }[keyof VmEvents]
    | ["question", Buffer, number]
    | ["pause", number]

/** The DeviceScript simulator's VM, on a thread of its own so that no program can hang the tools. */
export class Vm extends EventEmitter<VmEvents> {
    private readonly worker: Worker
    private isStopped = false

    constructor(
        bytecode: Uint8Array,
        { answer, pace, ...options }: VmOptions = {},
    ) {
        super()
        const backlog = new Int32Array(new SharedArrayBuffer(4))
        const answerBytes = new Uint8Array(new SharedArrayBuffer(ANSWER_BYTES))
        const workerData: VmSetup = {
            ...options,
            deviceId: options.deviceId ?? randomBytes(8).toString("hex"),
            isPaced: !!pace,
            bundle: cliBundle(),
            bytecode,
            backlog,
            answerBytes,
        }
        this.worker = new Worker(new URL("vm-worker.mjs", import.meta.url), {
            workerData,
            execArgv: [],
        })
        this.worker.on("error", error => this.emit("error", error))
        this.worker.on("message", async (events: VmEvent[]) => {
            for (const event of events) {
                if (this.isStopped) return
                if (event[0] === "question")
                    answerBytes.set(
                        answer?.(Buffer.from(event[1]), event[2]) ?? [],
                    )
                else if (event[0] === "pause")
                    await this.resumeAfter(pace!(event[1]))
                else if (event[0] === "note")
                    this.emit("note", Buffer.from(event[1]), event[2])
                else (this as EventEmitter).emit(...(event as [string]))
            }
            Atomics.sub(backlog, 0, 1)
            Atomics.notify(backlog, 0)
        })
    }

    send(frame: Uint8Array): void {
        // A view would bring its whole buffer along.
        this.worker.postMessage(Uint8Array.from(frame))
    }

    async stop(): Promise<void> {
        this.isStopped = true
        await this.worker.terminate()
    }

    /** A VM that stands still does not keep the process alive. */
    private async resumeAfter(untilMs: Promise<number>): Promise<void> {
        this.worker.unref()
        this.worker.postMessage(await untilMs)
        this.worker.ref()
    }
}
