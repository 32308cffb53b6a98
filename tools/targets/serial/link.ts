import { EventEmitter } from "node:events"
import { setTimeout as delay } from "node:timers/promises"
import { candidatePorts, openRemedy } from "../../boards/serial-ports"
import { choosePort, type Choice } from "./choose-port"
import { Connection } from "./connection"

const SEARCH_MS = 500
/** The time that some runtimes put before each line. */
const STAMP = /^DM \(\d+\): ?/

interface LinkEvents {
    frame: [frame: Uint8Array]
    /** A board has been found, or found again. */
    answered: []
    /** A line of the runtime's log. */
    log: [line: string]
}

/** Jacdac frames to and from a board on a serial port, which may come and go. */
export class SerialLink extends EventEmitter<LinkEvents> {
    /** Why no board answers, and what to do about it, in one or more lines. */
    problem?: string
    /** The port on which a board answered last. */
    boardPath?: string
    private connection?: Connection
    /** A port that was taken for a board and stayed silent. It is left alone until it is unplugged. */
    private wrongGuess?: string
    private following?: Promise<void>
    private readonly closing = new AbortController()

    /** Uses the port at `path`, or else looks for the board's. */
    constructor(private readonly path?: string) {
        super()
    }

    /** Resolves once a board has answered or there is a `problem`. Throws if ports cannot be listed. */
    async open(): Promise<void> {
        await this.connect()
        this.following = this.follow()
    }

    send(frame: Uint8Array): void {
        this.connection?.send(frame)
    }

    async close(): Promise<void> {
        this.closing.abort()
        await this.connection?.close()
        await this.following
    }

    private async follow(): Promise<void> {
        const { signal } = this.closing
        while (!signal.aborted) {
            await this.connection?.ended
            this.problem ??= "The board has gone. Waiting for it ..."
            await delay(SEARCH_MS, undefined, { signal })
                .then(() => this.connect())
                .catch((error: Error) => (this.problem = error.message))
        }
    }

    private async choose(): Promise<Choice> {
        if (this.path !== undefined) return { path: this.path, isGuess: false }
        const candidates = await candidatePorts()
        if (!candidates.some(({ path }) => path === this.wrongGuess))
            this.wrongGuess = undefined
        const choice = choosePort(candidates)
        return "path" in choice && choice.isGuess && this.wrongGuess
            ? { problem: silence(choice.path) }
            : choice
    }

    private async connect(): Promise<void> {
        const choice = await this.choose()
        this.problem =
            "problem" in choice
                ? choice.problem
                : await this.greet(choice.path, choice.isGuess)
    }

    /** Returns the problem, if there is one. */
    private async greet(
        path: string,
        isGuess: boolean,
    ): Promise<string | undefined> {
        try {
            this.connection = await Connection.open(path, {
                frame: frame => this.emit("frame", frame),
                line: line => this.emit("log", line.replace(STAMP, "")),
            })
        } catch (error) {
            const { message } = error as Error
            return (
                openRemedy(path, message) ??
                `${path} cannot be opened as a serial port (${message}).`
            )
        }
        if (this.closing.signal.aborted) await this.connection.close()
        if (await this.connection.answered) {
            this.boardPath = path
            this.emit("answered")
            return undefined
        }
        if (isGuess) this.wrongGuess = path
        return silence(path)
    }
}

function silence(path: string): string {
    return `No board answers on ${path}. If that is yours, give it its firmware with "led-displays flash BOARD", and plug it in again.`
}
