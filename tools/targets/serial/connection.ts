import { portBinding, type PortBinding } from "../../boards/serial-ports"
import { isFrame } from "../../bus/frames"
import {
    enablePacketsFrame,
    encodeFrame,
    FrameDecoder,
} from "../../bus/usb-framing"

/** That of the ESP32's runtime. The other chips have USB of their own, and ignore it. */
const BAUD = 1_500_000
const READ_BYTES = 4096
/** Silence is counted in ticks, so that time in which we could not listen does not count. */
const TICK_MS = 250
/** A board announces itself twice a second. After a reset it waits to be greeted again. */
const GREET_AFTER_TICKS = 4
const GIVE_UP_AFTER_TICKS = 12
/** A board that leaves more than this unread loses frames, as it would on a wire. */
const MOST_UNSENT_BYTES = 64 * 1024

type OpenPort = Awaited<ReturnType<PortBinding["open"]>>

export interface Listener {
    frame(frame: Uint8Array): void
    line(line: string): void
}

/** One open port. It is sent nothing but greetings until it has answered with a Jacdac frame. */
export class Connection {
    /** Whether a board answered before the connection ended. */
    readonly answered: Promise<boolean>
    /** Resolves once the port is closed: by `close`, by unplugging, or after a silence. */
    readonly ended: Promise<void>
    private hasAnswered = false
    private quietTicks = 0
    private unsentBytes = 0
    private writing = Promise.resolve()
    private end!: () => void

    /** Rejects with the system's message. */
    static async open(path: string, listener: Listener): Promise<Connection> {
        const binding = await portBinding()
        const port = await binding.open({ path, baudRate: BAUD })
        return new Connection(port, listener)
    }

    private constructor(
        private readonly port: OpenPort,
        listener: Listener,
    ) {
        const ticker = setInterval(() => this.tick(), TICK_MS)
        this.ended = new Promise<void>(resolve => (this.end = resolve)).then(
            () => {
                clearInterval(ticker)
                return this.hangUp()
            },
        )
        this.answered = new Promise(resolve => {
            const decoder = new FrameDecoder(frame => {
                if (!isFrame(frame)) return
                this.hasAnswered = true
                this.quietTicks = 0
                resolve(true)
                listener.frame(frame)
            }, listener.line)
            this.read(decoder).catch(this.end)
            void this.ended.then(() => resolve(false))
        })
        this.write(enablePacketsFrame())
    }

    send(frame: Uint8Array): void {
        if (this.hasAnswered) this.write(frame)
    }

    close(): Promise<void> {
        this.end()
        return this.ended
    }

    private async read(decoder: FrameDecoder): Promise<never> {
        const buffer = Buffer.alloc(READ_BYTES)
        for (;;) {
            const { bytesRead } = await this.port.read(buffer, 0, READ_BYTES)
            decoder.push(buffer.subarray(0, bytesRead))
        }
    }

    private write(frame: Uint8Array): void {
        if (this.unsentBytes > MOST_UNSENT_BYTES) return
        const bytes = Buffer.from(encodeFrame(frame))
        this.unsentBytes += bytes.length
        this.writing = this.writing
            .then(() => this.port.write(bytes))
            .catch(this.end)
            .finally(() => (this.unsentBytes -= bytes.length))
    }

    private tick(): void {
        if (++this.quietTicks >= GIVE_UP_AFTER_TICKS) this.end()
        else if (this.quietTicks % GREET_AFTER_TICKS === 0)
            this.write(enablePacketsFrame())
    }

    /**
     * An ESP32 board is reset while RTS is asserted and DTR is not. Opening never leads there, but
     * on closing some drivers release DTR first. So RTS goes before that.
     */
    private async hangUp(): Promise<void> {
        // Either fails on a port that is gone.
        await this.port.set({ dtr: true, rts: false }).catch(() => {})
        await this.port.close().catch(() => {})
    }
}
