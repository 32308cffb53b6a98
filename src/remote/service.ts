import * as ds from "@devicescript/core"
import { Signal } from "../wire/signal"

export const LARGEST_PAYLOAD = 236

const GET_REGISTER = 0x1000
const SET_REGISTER = 0x2000
const NOT_IMPLEMENTED = 0x0003
const FIRST_RETRY_MS = 250
const LAST_OPTIONAL_RETRY_MS = 1000
const LAST_RETRY_MS = 4000

/** Another device's bytes as text. The runtime reads past a buffer that ends inside a character, so a space ends it. */
export function textOf(bytes: Buffer): string {
    return bytes
        .concat(hex`20`)
        .toString()
        .slice(0, -1)
}

/** Raised when a packet has left, or a service has. All share it, since a bus may have dozens. */
let progress: Signal

interface Question {
    command: number
    answer?: Buffer
    askAt: number
    retryMs: number
}

/**
 * A service of another device, for as long as one role stays bound to it. The role goes on to
 * whichever service is free next, so nothing that is known or sent here may outlive the binding.
 */
export class RemoteService {
    /** A SevenSegmentDisplay, or else a CharacterScreen. */
    readonly isNumeric: boolean
    isGone = false
    /** Commands from any client, this one included, that may have changed something. */
    writesHeard = 0
    /** Known once the service has answered anything. */
    device: string
    /** Its instance name, once the directory knows it. */
    name: string
    private questions: Question[] = []
    private senders: ds.Fiber[] = []

    /** It raises `news` when a question has left, and at its answer. */
    constructor(
        private role: ds.Role,
        private news: Signal,
    ) {
        if (!progress) progress = new Signal()
        this.isNumeric =
            role.spec.classIdentifier ===
            ds.SevenSegmentDisplay.spec.classIdentifier
    }

    /**
     * A constant register: empty if the service has none, undefined until it answers. Asks when that is due.
     * Some servers meet a register that they lack with silence, so for an optional one that counts in the end.
     */
    constant(register: number, isOptional?: boolean): Buffer {
        const command = GET_REGISTER | register
        let question = this.questionFor(command)
        if (!question) {
            question = { command, askAt: 0, retryMs: FIRST_RETRY_MS }
            this.questions.push(question)
        }
        if (!question.answer && ds.millis() >= question.askAt) {
            if (isOptional && question.retryMs > LAST_OPTIONAL_RETRY_MS)
                return hex``
            question.askAt = Infinity
            this.ask.start(question)
        }
        return question.answer
    }

    /** When it next has to ask something again. */
    nextRetryAt(): number {
        let at = Infinity
        for (const question of this.questions)
            if (!question.answer && question.askAt > ds.millis())
                at = Math.min(at, question.askAt)
        return at
    }

    /** Resolves once the packet has left, or the service has. */
    async write(register: number, value: Buffer): Promise<void> {
        await this.send(SET_REGISTER | register, value)
    }

    receive(packet: ds.Packet): void {
        if (packet.isCommand) {
            if (packet.serviceIndex && !packet.isRegGet) this.writesHeard++
            return
        }
        const { serviceCommand, payload } = packet
        const isRefusal = serviceCommand === NOT_IMPLEMENTED
        const question = this.questionFor(
            isRefusal ? payload.getAt(0, "u16") : serviceCommand,
        )
        if (!question) return
        question.answer = isRefusal ? hex`` : payload
        this.device = packet.deviceIdentifier
        this.news.raise()
    }

    /** The runtime would hand a packet that is still waiting its turn to the role's next service. */
    leave(): void {
        this.isGone = true
        for (const sender of this.senders) sender.terminate()
        progress.raise()
    }

    private questionFor(command: number): Question {
        return this.questions.find(question => question.command === command)
    }

    private async ask(question: Question): Promise<void> {
        await this.send(question.command, hex``)
        question.askAt = ds.millis() + question.retryMs
        question.retryMs = Math.min(question.retryMs * 2, LAST_RETRY_MS)
        this.news.raise()
    }

    private async send(command: number, payload: Buffer): Promise<void> {
        if (this.isGone) return
        const sender = this.transmit.start(command, payload)
        this.senders.push(sender)
        while (!this.isGone && this.senders.indexOf(sender) >= 0)
            await progress.wait()
    }

    private async transmit(command: number, payload: Buffer): Promise<void> {
        await this.role.sendCommand(command, payload)
        this.senders.insert(this.senders.indexOf(ds.Fiber.self()), -1)
        progress.raise()
    }
}
