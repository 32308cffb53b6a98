import { ALL_POINTS } from "../text/font"
import { Flusher } from "./flusher"
import { Activity } from "./line"
import { BaseSegmentDisplay } from "./segments"
import { DisplayOptions } from "./types"

/** A member's activity while it shows its part of a line. A write to the member itself ends that. */
class Share implements Activity {
    constructor(readonly stop: () => void) {}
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
    private share = new Share(this.noteMemberWrite)
    private handed = { write: 0, cells: hex``, colon: false, blinkedOff: false }
    private hasNewBrightness = false

    constructor(
        readonly members: BaseSegmentDisplay[],
        width: number,
        options: DisplayOptions,
    ) {
        super(width, pointsOf(members), colonAfterOf(members), options)
        this.brightness = members[0].brightness
        this.readMembers()
        for (const member of members) this.relayStatus(member.flusher)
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
        const { members, handed, cells, colon, blinkedOff } = this
        const isNewWrite = this.written !== handed.write
        let at = 0
        for (const member of members) {
            const part = cells.slice(at, at + member.width)
            const hasColon = at + member.colonAfter === this.colonAfter
            if (
                isNewWrite ||
                (hasColon && colon !== handed.colon) ||
                part.toString("hex") !==
                    handed.cells.slice(at, at + member.width).toString("hex")
            ) {
                if (member.activity === this.share) member.activity = undefined
                member.putSegments(part)
                member.activity = this.share
                if (member.colon !== undefined) member.colon = hasColon && colon
            }
            if (this.hasNewBrightness) member.putBrightness(this.brightness)
            if (blinkedOff !== handed.blinkedOff) member.blinkedOff = blinkedOff
            at += member.width
        }
        this.hasNewBrightness = false
        this.handed = {
            write: this.written,
            cells: Buffer.from(cells),
            colon,
            blinkedOff,
        }
        for (const member of members) await member.flusher.update()
    }

    private relayStatus(from: Flusher): void {
        const announce = from.onStatusChange
        const to = this.flusher
        from.onStatusChange = async () => {
            announce?.start()
            await to.onStatusChange?.()
        }
    }

    private noteMemberWrite(): void {
        const hasHandedAll = this.written === this.handed.write
        // A write to the line that is still on its way wins.
        if (!hasHandedAll) return
        this.takeOver(this.written)
        // In a fiber of its own, which runs once the member has its new cells.
        this.readMembers.start()
    }

    private readMembers(): void {
        if (this.written !== this.handed.write) return
        let at = 0
        for (const member of this.members) {
            const { cells, width, colon, colonAfter } = member
            this.cells.set(cells, at)
            if (at + colonAfter === this.colonAfter) this.colon = colon
            at += width
        }
        this.handed.cells = Buffer.from(this.cells)
        this.handed.colon = this.colon
    }
}
