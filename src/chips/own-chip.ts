import { Driver, Lit } from "../display/lit"

/** What `send` is given. */
export interface SegmentFrame {
    /** A byte for each digit from the left, as they are to be lit now: bit 0 is segment A, bit 7 the point. */
    segments: Buffer
    colon: boolean
    /** 0 to 1. At 0 the segments are blank and the colon is off, so a chip that cannot dim is right too. */
    brightness: number
    /** Set the chip up again. True at the start, at each refresh and after a failure. */
    everything: boolean
}

/** Hands the user's function each change, and nothing else. */
export class OwnChipDriver implements Driver {
    private segments: string
    private colon: boolean
    private brightness: number

    constructor(private sendFrame: (frame: SegmentFrame) => Promise<void>) {}

    async send(lit: Lit, everything: boolean): Promise<void> {
        const { cells, brightness } = lit
        const isOn = brightness > 0
        const segments = isOn ? Buffer.from(cells) : Buffer.alloc(cells.length)
        const colon = isOn && lit.isColonLit
        const asHex = segments.toString("hex")
        const isSame =
            asHex === this.segments &&
            colon === this.colon &&
            brightness === this.brightness
        if (isSame && !everything) return
        this.segments = asHex
        this.colon = colon
        this.brightness = brightness
        await this.sendFrame({ segments, colon, brightness, everything })
    }
}
