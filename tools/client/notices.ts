import { setTimeout as delay } from "node:timers/promises"
import { findService, NoAnswer, readRegister } from "../bus/services"
import { controlOf, noticeWrite } from "../bus/writes"
import { CharacterScreenReg } from "../jacdac"
import { sendOnce } from "./confirm"
import type { ConnectedDisplay } from "./display"

const MOST_WAITING = 8
const POLL_MS = 100

/** Hands a display notices one at a time. A board that has too many drops the latest; this drops the oldest. */
export class NoticeQueue {
    private readonly waiting: string[] = []
    private draining?: Promise<void>

    constructor(private readonly display: ConnectedDisplay) {}

    /** Resolves once no notice is left waiting. */
    add(text: string): Promise<void> {
        if (this.waiting.push(text) > MOST_WAITING) this.waiting.shift()
        return (this.draining ??= this.drain())
    }

    private async drain(): Promise<void> {
        try {
            while (this.waiting.length) {
                this.display.session.ended.throwIfAborted()
                await this.sendNext().catch(error => {
                    if (!(error instanceof NoAnswer)) throw error
                })
            }
        } finally {
            this.draining = undefined
        }
    }

    private async sendNext(): Promise<void> {
        const { session, view } = this.display
        const name = controlOf(view.services, "notice")
        const service = await findService(session.bus, name)
        const showing = await readRegister(service, CharacterScreenReg.Message)
        const dismisses = this.waiting[0] === ""
        if (showing.length && !dismisses) return await delay(POLL_MS)
        const text = this.waiting.shift()!
        await sendOnce(session, noticeWrite(view.services, text)).catch(
            error => {
                if (this.waiting.length < MOST_WAITING)
                    this.waiting.unshift(text)
                throw error
            },
        )
    }
}
