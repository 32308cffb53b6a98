import { ALL_POINTS } from "../text/font"
import { Activity } from "./line"
import { BaseSegmentDisplay } from "./segments"
import { DisplayOptions } from "./types"

/**
 * One member's cells in a line, and what it was last handed of them. It is the member's activity
 * while that shows them, so it hears of a write to the member itself.
 */
class Share implements Activity {
    private handed: string

    constructor(
        private line: JoinedDisplay,
        private member: BaseSegmentDisplay,
        private at: number,
    ) {
        this.takeBack()
        const share = this
        const { flusher } = member
        const { send, onStatusChange } = flusher
        flusher.send = async everything => {
            if (!share.isDue()) share.takeBack()
            await send(everything)
        }
        flusher.onStatusChange = async () => {
            onStatusChange?.start()
            await line.flusher.onStatusChange?.()
        }
    }

    /** A write to the line that is still on its way wins over one to the member. */
    stop(): void {
        const { line } = this
        if (line.written === line.handedWrite) line.takeOver(line.written)
    }

    /** Gives the member its cells, if the line has been written or has changed them. */
    hand(): void {
        if (!this.isDue()) return
        const { line, member } = this
        if (member.activity === this) member.activity = undefined
        member.putSegments(this.cells())
        member.activity = this
        if (member.colon !== undefined)
            member.colon = this.hasColon() && line.colon
        this.handed = this.content()
    }

    private isDue(): boolean {
        return (
            this.line.written !== this.line.handedWrite ||
            this.content() !== this.handed
        )
    }

    /** Makes the line read as what the member shows. */
    private takeBack(): void {
        const { line, member } = this
        line.cells.set(member.cells, this.at)
        if (this.hasColon()) line.colon = member.colon
        this.handed = this.content()
    }

    private hasColon(): boolean {
        return this.at + this.member.colonAfter === this.line.colonAfter
    }

    private cells(): Buffer {
        return this.line.cells.slice(this.at, this.at + this.member.width)
    }

    private content(): string {
        return `${this.cells().toString("hex")} ${this.hasColon() && this.line.colon}`
    }
}

function pointsOf(members: BaseSegmentDisplay[]): number {
    let points = 0
    let at = 0
    for (const member of members) {
        const { width, points: own } = member
        points |= (own & ((1 << width) - 1)) << at
        at += width
    }
    return points | (ALL_POINTS << at)
}

/** The line's colon is the first that a member has. */
function colonAfterOf(members: BaseSegmentDisplay[]): number {
    let at = 0
    for (const member of members) {
        const { width, colonAfter } = member
        if (colonAfter !== undefined) return at + colonAfter
        at += width
    }
    return undefined
}

/**
 * Numeric displays side by side. A pass hands each what has changed of its part, so whatever was
 * written to one of them directly stays until the line has something new for it.
 *
 * @devsWhenUsed
 */
export class JoinedDisplay extends BaseSegmentDisplay {
    /** The last write that the members have been handed. */
    handedWrite = 0
    private handedBlinkedOff = false
    private hasNewBrightness = false
    private shares: Share[] = []

    constructor(
        readonly members: BaseSegmentDisplay[],
        width: number,
        options: DisplayOptions,
    ) {
        super(width, pointsOf(members), colonAfterOf(members), options)
        this.brightness = members[0].brightness
        let at = 0
        for (const member of members) {
            this.shares.push(new Share(this, member, at))
            at += member.width
        }
    }

    /** Each member retries by itself, so one that fails holds up no other. */
    override linkError(): Error {
        return this.members.find(member => !!member.linkError())?.linkError()
    }

    override putBrightness(level: number, fade?: object): void {
        this.brightness = level
        this.fade = fade
        this.hasNewBrightness = true
    }

    protected async send(): Promise<void> {
        const { members, blinkedOff } = this
        for (const share of this.shares) share.hand()
        for (const member of members) {
            if (this.hasNewBrightness) member.putBrightness(this.brightness)
            if (blinkedOff !== this.handedBlinkedOff)
                member.blinkedOff = blinkedOff
        }
        this.handedWrite = this.written
        this.handedBlinkedOff = blinkedOff
        this.hasNewBrightness = false
        for (const member of members) await member.flusher.update()
    }
}
