import { Activity } from "../display/activity"
import { Driver, Lit } from "../display/lit"
import { messageIn } from "../display/message"
import { Part } from "../display/part"
import { View } from "../display/view"
import { ALL_POINTS, SPACE } from "../text/font"
import { SegmentFont } from "../text/segments"
import { DriverError } from "../wire/driver-error"
import { ScreenFont } from "./screen-font"
import { Found, isGone, search } from "./search"
import { LARGEST_PAYLOAD, RemoteService } from "./service"

const INTENSITY = 0x01
/** `digits` or `message`. */
const VALUE = 0x02
const DOUBLE_DOTS = 0x80
const FULL_BRIGHTNESS = 0xffff

export enum Setting {
    Brightness,
    Content,
    Colon,
}

/** The text that the cells come from, if a `message` register takes it and would show it the same way. */
function wholeText(copy: View): string {
    const message = messageIn(copy)
    if (!message) return undefined
    const { text, style } = message
    const isPlain =
        !style ||
        (!style.align &&
            !style.keepPosition &&
            style.stepMs === copy.scrollMs &&
            style.restMs === undefined)
    if (!isPlain) return undefined
    const fits =
        text.byteLength <= LARGEST_PAYLOAD &&
        !text.includes("\ufffd") &&
        !text.includes("\u0000")
    return fits ? text : undefined
}

function textOfCells(copy: View, cells: Buffer): string {
    let text = ""
    for (let i = 0; i < cells.length; i++) text += copy.font.textOf(cells[i])
    return text
}

/** The driver of a display that another device serves. It follows the name, wherever on the bus that is. */
export class Connection implements Driver {
    /** A local display that is built as the other is. It has the same rules. */
    readonly copy: View
    /** What the display showed before. The first write ends it. */
    private othersContent: Activity
    /** By setting: what it is known to hold. */
    private sent: string[] = []
    /** By setting: how often other clients had written when this one last set it. */
    private othersWrites: number[] = []
    private ownWrites = 0
    private isSearching = false

    constructor(
        private name: string,
        private found: Found,
        refreshMs: number,
    ) {
        const { isNumeric, width, colonAfter } = found.description
        const points = found.description.points ?? ALL_POINTS
        const blank = isNumeric ? 0 : SPACE
        const build = { width, blank, points, colonAfter }
        const part = new Part(this, build, { refreshMs })
        // The display keeps its own until the program sets one.
        part.content.brightness = undefined
        const font = isNumeric ? new SegmentFont() : new ScreenFont(width)
        this.copy = new View(part.whole(), font, points)
        this.othersContent = new Activity(this.copy.runs)
    }

    /** Starts to search if the display has gone. */
    follow(): void {
        if (this.isSearching || !isGone(this.found)) return
        this.isSearching = true
        this.findAgain.start()
    }

    private async findAgain(): Promise<void> {
        this.found = await search(this.name, this.found.description, Infinity)
        this.isSearching = false
        this.othersWrites = []
        this.copy.runs[0].part.sender.resend()
    }

    error(): Error {
        if (!isGone(this.found)) return undefined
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
    async send(lit: Lit, everything: boolean): Promise<void> {
        if (everything) this.sent = []
        const { copy } = this
        const { digits, text } = this.found
        if (lit.brightness !== undefined) {
            const level = Buffer.alloc(2)
            // Rounded up, since anything above 0 is lit.
            level.setAt(0, "u16", Math.ceil(lit.brightness * FULL_BRIGHTNESS))
            await this.write(
                Setting.Brightness,
                digits ?? text,
                INTENSITY,
                level,
            )
        }
        if (!this.othersContent.isOver) return
        const cells = Buffer.from(lit.cells)
        const { isColonLit } = lit
        let message = text && wholeText(copy)
        if (message === undefined && !digits) message = textOfCells(copy, cells)
        if (message !== undefined) {
            // The display sets its colon by the text.
            this.sent[Setting.Colon] = undefined
            await this.write(Setting.Content, text, VALUE, Buffer.from(message))
            return
        }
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
