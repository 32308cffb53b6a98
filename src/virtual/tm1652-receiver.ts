import { ChipModel, LONG_AGO, SLACK_US, unknownPin } from "./chip"
import { oddOnes, shiftSamples } from "./serial"

const MIN_BIT_US = 47
const NOMINAL_BIT_US = 52
const MAX_BIT_US = 57
const MAX_BYTE_GAP_US = 500
const FRAME_IDLE_US = 3000
/** The start bit, eight data bits and parity: what comes before the stop bit. */
const STOP_BIT = 10
/** An address and six grids. */
const LONGEST_FRAME = 7

type Rule =
    | "bit-width"
    | "parity"
    | "stop-bit"
    | "byte-gap"
    | "frame-gap"
    | "stray-pulse"
    | "command"
    | "frame-length"
    | "unwritten-ram"

/**
 * The TM1652's receiver: edges on "sda" in, whole frames out. A burst is everything between two
 * idle times of more than 3 ms. Its first fault is recorded, and the chip then ignores the rest.
 * A burst that a power cut or noise touches is lost, and has no faults.
 * @devsWhenUsed
 */
export abstract class TM1652Receiver extends ChipModel<Rule> {
    private level = 1
    private edgeUs = LONG_AGO
    /** Low pulses in this burst; 0 while the wire is idle. */
    private pulses = 0
    private spoiled = false
    private lost = false
    private noiseUs = LONG_AGO
    private bitUs = NOMINAL_BIT_US
    private firstLowUs = 0
    /** The bits of the byte in progress, start bit lowest, and how many there are. */
    private word = 0
    private bits = 0
    private byteCount = 0
    private readonly frame = Buffer.alloc(LONGEST_FRAME)
    /** Lone low pulses with an idle wire on both sides, which the chip ignores. */
    strayPulses = 0
    /** The least idle time between two bursts: the margin over the 3 ms that part them. */
    shortestIdleUs = -LONG_AGO
    private idleSinceUs = LONG_AGO

    /** `count` may exceed the seven bytes that are kept. */
    protected abstract onFrame(
        bytes: Buffer,
        count: number,
        timeUs: number,
    ): void

    /** A whole frame was on the wire, but the chip did not get it. */
    protected abstract onLostFrame(command: number, timeUs: number): void

    /** A released pin keeps its level. */
    setPin(name: string, level: number, timeUs: number): void {
        if (name !== "sda") throw unknownPin(name)
        if (level === this.level || level < 0) return
        const runUs = timeUs - this.edgeUs
        if (level === 0) {
            if (runUs > FRAME_IDLE_US) this.advance(timeUs)
            if (this.pulses === 0) this.beginBurst(timeUs)
            // Only a second pulse shows that the first was more than a stray one.
            if (this.pulses === 1) this.beginFrame(runUs, timeUs)
            if (this.pulses > 0 && !this.spoiled) this.takeRun(1, runUs, timeUs)
            this.pulses++
        } else if (this.pulses === 1) this.firstLowUs = runUs
        else if (!this.spoiled) this.takeRun(0, runUs, timeUs)
        this.level = level
        this.edgeUs = timeUs
    }

    /** Lets time pass with no edge, so that a finished frame takes effect. */
    advance(timeUs: number): void {
        if (this.pulses === 0) return
        const inFrame = this.pulses > 1 && !this.spoiled
        if (this.level === 0) {
            if (inFrame && timeUs - this.edgeUs > (STOP_BIT + 1) * MAX_BIT_US)
                this.spoil("stop-bit", timeUs, "the line stays low")
            return
        }
        const restOfByteUs = inFrame
            ? (STOP_BIT + 1 - this.bits) * this.bitUs
            : 0
        const dueUs = this.edgeUs + restOfByteUs + FRAME_IDLE_US
        if (timeUs <= dueUs + SLACK_US) return
        this.idleSinceUs = dueUs - FRAME_IDLE_US
        if (this.pulses === 1 && this.powered) this.strayPulses++
        if (inFrame) this.endFrame(dueUs)
        this.pulses = 0
    }

    /**
     * Takes the bytes of an SPI transfer as samples of the wire, highest bit first, and returns
     * the time at which the last one ends. The wire stays at that last level.
     */
    feedSamples(
        bytes: Buffer,
        hz: number,
        inverted: boolean,
        startUs: number,
    ): number {
        const endUs = shiftSamples(this, "sda", bytes, hz, inverted, startUs)
        this.advance(endUs)
        return endUs
    }

    /** Noise pulls the wire low for an instant. A frame within 3 ms of that, before or after, is lost. */
    strayPulse(timeUs: number): void {
        if (!this.powered || this.level === 0) return
        this.loseBurst(timeUs)
        if (this.pulses === 0) this.strayPulses++
        this.noiseUs = timeUs
    }

    /** Loses the burst in progress, if there is one. */
    protected loseBurst(timeUs: number): void {
        this.advance(timeUs)
        this.lost = true
    }

    private beginBurst(timeUs: number): void {
        this.lost = !this.powered || timeUs - this.noiseUs <= FRAME_IDLE_US
        this.shortestIdleUs = Math.min(
            this.shortestIdleUs,
            timeUs - this.idleSinceUs,
        )
    }

    private endFrame(timeUs: number): void {
        this.endByte(this.idleSinceUs)
        if (this.spoiled) return
        if (this.lost) this.onLostFrame(this.frame[0], timeUs)
        else this.onFrame(this.frame, this.byteCount, timeUs)
    }

    private beginFrame(highUs: number, timeUs: number): void {
        const lowUs = this.firstLowUs
        this.spoiled = false
        this.word = 0
        this.bits = 0
        this.byteCount = 0
        // Every command starts with four low bits, from which the chip corrects its clock.
        const bitUs = lowUs / 4
        const usable =
            bitUs + SLACK_US >= MIN_BIT_US && bitUs - SLACK_US <= MAX_BIT_US
        this.bitUs = usable ? bitUs : NOMINAL_BIT_US
        if (lowUs + highUs > STOP_BIT * MAX_BIT_US)
            this.spoil(
                "stray-pulse",
                timeUs,
                "a lone pulse with under 3 ms of idle after it",
            )
        else this.takeRun(0, lowUs, timeUs - highUs)
    }

    /** Counts the bits in a stretch of one level that ends at `timeUs`. */
    private takeRun(level: number, runUs: number, timeUs: number): void {
        const left = STOP_BIT + 1 - this.bits
        const count = Math.round(runUs / this.bitUs)
        // A high stretch that covers the stop bit may go on as idle time.
        const endsByte = level === 1 && count >= left
        if (!endsByte && this.bits + count + level > STOP_BIT)
            this.spoil("stop-bit", timeUs, `low in byte ${this.byteCount + 1}`)
        else if (
            runUs + SLACK_US < (endsByte ? left : count) * MIN_BIT_US ||
            (!endsByte && runUs - SLACK_US > count * MAX_BIT_US)
        )
            this.spoil(
                "bit-width",
                timeUs,
                `${Math.round(runUs)} us at one level; a bit is 47 to 57 us`,
            )
        else if (endsByte) {
            const gapUs = runUs - left * this.bitUs
            this.endByte(timeUs - gapUs)
            if (gapUs - SLACK_US > MAX_BYTE_GAP_US && !this.spoiled)
                this.spoil(
                    this.byteCount > 1 ? "frame-gap" : "byte-gap",
                    timeUs,
                    `${Math.round(gapUs)} us idle: over 500 within a frame, under 3000 between frames`,
                )
        } else {
            if (level === 1) this.word |= ((1 << count) - 1) << this.bits
            this.bits += count
        }
    }

    /** The wire is high from the present bit to the stop bit. */
    private endByte(timeUs: number): void {
        const word = this.word | (0x7ff << this.bits)
        const byte = (word >> 1) & 0xff
        if (this.byteCount < LONGEST_FRAME) this.frame[this.byteCount] = byte
        this.byteCount++
        this.word = 0
        this.bits = 0
        if (oddOnes(byte) === ((word >> 9) & 1))
            this.spoil("parity", timeUs, `even in byte ${this.byteCount}`)
    }

    private spoil(rule: Rule, timeUs: number, detail: string): void {
        this.spoiled = true
        if (!this.lost) this.violate(rule, timeUs, detail)
    }
}
