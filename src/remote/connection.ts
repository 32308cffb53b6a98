import { sleep } from "@devicescript/core"
import { BaseDisplay } from "../display/base"
import { messageIn } from "../display/message"
import { DriverError } from "../wire/driver-error"
import { Found, search } from "./search"
import { LARGEST_PAYLOAD, RemoteService } from "./service"

const INTENSITY = 0x01
/** `digits` or `message`. */
const VALUE = 0x02
const DOUBLE_DOTS = 0x80
const FULL_BRIGHTNESS = 0xffff
const WATCH_MS = 100

export enum Setting {
    Brightness,
    Content,
    Colon,
}

/** The text that the cells come from, if a `message` register takes it and would show it the same way. */
function wholeText(copy: BaseDisplay): string {
    const message = messageIn(copy)
    if (!message) return undefined
    const { text, format } = message
    if (format && (format.align || format.scrollMs || format.keepPosition))
        return undefined
    const fits =
        text.byteLength <= LARGEST_PAYLOAD &&
        !text.includes("\ufffd") &&
        !text.includes("\u0000")
    return fits ? text : undefined
}

function textOfCells(copy: BaseDisplay): string {
    const cells = copy.content()
    let text = ""
    for (let i = 0; i < cells.length; i++) text += copy.font.textOf(cells[i])
    return text
}

/** Keeps the display of one name, wherever on the bus it is, in step with a copy in this program. */
export class Connection {
    /** By setting: what it is known to hold. */
    private sent: string[] = []
    /** By setting: how often other clients had written when this one last set it. */
    private othersWrites: number[] = []
    private ownWrites = 0

    constructor(
        private name: string,
        private found: Found,
    ) {}

    /** Searches whenever the display has gone, and calls `onReturn` when it is back. Never returns. */
    async watch(onReturn: () => Promise<void>): Promise<void> {
        for (;;) {
            while (!this.error()) await sleep(WATCH_MS)
            this.found = await search(this.name, this.found.shape, Infinity)
            this.othersWrites = []
            await onReturn()
        }
    }

    error(): Error {
        const { digits, text } = this.found
        if (!digits?.isGone && !text?.isGone) return undefined
        return new DriverError(`${this.name} is not on the bus`)
    }

    /** If another client has written since, even the same value again is a change. */
    beforeSetting(setting: Setting): void {
        const { digits, text } = this.found
        const heard = (digits?.writesHeard ?? 0) + (text?.writesHeard ?? 0)
        const others = heard - this.ownWrites
        if (others !== this.othersWrites[setting])
            this.sent[setting] = undefined
        this.othersWrites[setting] = others
    }

    /** Sends what has changed of all that the program has set. Throws while the display is away. */
    async send(
        copy: BaseDisplay,
        hasContent: boolean,
        everything: boolean,
    ): Promise<void> {
        if (everything) this.sent = []
        const { digits, text } = this.found
        const { part } = copy.runs[0]
        if (part.brightness !== undefined) {
            const level = Buffer.alloc(2)
            // Rounded up, since anything above 0 is lit.
            level.setAt(0, "u16", Math.ceil(part.brightness * FULL_BRIGHTNESS))
            await this.write(
                Setting.Brightness,
                digits ?? text,
                INTENSITY,
                level,
            )
        }
        if (!hasContent) return
        let message = text && wholeText(copy)
        if (message === undefined && !digits) message = textOfCells(copy)
        if (message !== undefined) {
            // The display sets its colon by the text.
            this.sent[Setting.Colon] = undefined
            await this.write(Setting.Content, text, VALUE, Buffer.from(message))
            return
        }
        const cells = copy.content()
        const { isColonLit } = part
        // The colon goes out first and comes on last, so that it never splits a number.
        if (copy.colonPart && !isColonLit)
            await this.write(Setting.Colon, digits, DOUBLE_DOTS, hex`00`)
        await this.write(Setting.Content, digits, VALUE, cells)
        if (isColonLit)
            await this.write(Setting.Colon, digits, DOUBLE_DOTS, hex`01`)
    }

    private async write(
        setting: Setting,
        service: RemoteService,
        register: number,
        value: Buffer,
    ): Promise<void> {
        // The same bytes mean one thing as digits and another as a message.
        const state = `${service.isNumeric} ${value.toString("hex")}`
        if (this.sent[setting] !== state) {
            this.sent[setting] = state
            this.ownWrites++
            await service.write(register, value)
        }
        const error = this.error()
        if (error) throw error
    }
}
