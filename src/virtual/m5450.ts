import { ChipModel, LONG_AGO, SLACK_US, checkRange, unknownPin } from "./chip"

const FRAME_CLOCKS = 36
const SETUP_US = 0.3
const HOLD_US = 0.3
const CLOCK_PHASE_US = 0.95
const CLOCK_PERIOD_US = 2

type Rule =
    | "data-setup"
    | "data-hold"
    | "enable-setup"
    | "enable-hold"
    | "clock-high"
    | "clock-low"
    | "clock-rate"

export interface M5450ModelOptions {
    seed?: number
    /** Clocks of an abandoned frame already received, start bit included: 0 to 35. Default: seeded, 1 to 35. */
    midFrameBits?: number
    /** The sheets leave open whether a high enable also shuts out the clock. Default: it shuts out only the data. */
    enableGatesClock?: boolean
}

/**
 * The M5450 die, with pins "data", "clock" and "enable". It starts as a restarted controller
 * finds it: random outputs, and part of a frame shifted in. A released pin keeps its level.
 * @devsWhenUsed
 */
export class M5450Model extends ChipModel<Rule> {
    // Levels are -1 until a pin is first driven, and count as low until then.
    private clock = -1
    private data = -1
    private enable = -1
    private riseUs = LONG_AGO
    private fallUs = LONG_AGO
    private dataUs = LONG_AGO
    private enableUs = LONG_AGO
    /** Clocks received since the start bit, itself included. */
    private clocks: number
    // One byte per frame bit, indexed by bit number.
    private shifted = Buffer.alloc(FRAME_CLOCKS)
    private latched = Buffer.alloc(FRAME_CLOCKS)
    private readonly enableGatesClock: boolean
    latchCount = 0
    /** When the outputs were last loaded, or cleared by a power cut; -1 until then. */
    lastLatchUs = -1

    constructor(options: M5450ModelOptions = {}) {
        super(options.seed)
        this.enableGatesClock = options.enableGatesClock ?? false
        this.clocks = options.midFrameBits ?? 1 + (this.randomByte() % 35)
        checkRange("midFrameBits", this.clocks, 0, 35)
        this.randomize(this.shifted, 1)
        this.randomize(this.latched, 1)
    }

    // One method with few calls on the good path: on the VM every call allocates.
    setPin(name: string, level: number, timeUs: number): void {
        const now = timeUs + SLACK_US
        if (name === "clock") {
            const before = this.clock
            if (level === before || level < 0) return
            this.clock = level
            if (level === 0) {
                if (before < 0) return
                if (now - this.riseUs < CLOCK_PHASE_US)
                    this.tooShort(
                        "clock-high",
                        timeUs,
                        this.riseUs,
                        CLOCK_PHASE_US,
                    )
                this.fallUs = timeUs
                if (this.clocks === FRAME_CLOCKS) this.clocks = 0
                return
            }
            if (before === 0) {
                if (now - this.fallUs < CLOCK_PHASE_US)
                    this.tooShort(
                        "clock-low",
                        timeUs,
                        this.fallUs,
                        CLOCK_PHASE_US,
                    )
                if (now - this.riseUs < CLOCK_PERIOD_US)
                    this.tooShort(
                        "clock-rate",
                        timeUs,
                        this.riseUs,
                        CLOCK_PERIOD_US,
                    )
                if (now - this.enableUs < SETUP_US)
                    this.tooShort(
                        "enable-setup",
                        timeUs,
                        this.enableUs,
                        SETUP_US,
                    )
                if (now - this.dataUs < SETUP_US && this.enable !== 1)
                    this.tooShort("data-setup", timeUs, this.dataUs, SETUP_US)
                this.riseUs = timeUs
            }
            if (this.enable !== 1 || !this.enableGatesClock) this.shift(timeUs)
        } else if (name === "data") {
            if (level === this.data || level < 0) return
            if (this.data >= 0) {
                if (now - this.riseUs < HOLD_US && this.enable !== 1)
                    this.tooShort("data-hold", timeUs, this.riseUs, HOLD_US)
                this.dataUs = timeUs
            }
            this.data = level
        } else if (name === "enable") {
            if (level === this.enable || level < 0) return
            if (this.enable >= 0) {
                if (now - this.riseUs < HOLD_US)
                    this.tooShort("enable-hold", timeUs, this.riseUs, HOLD_US)
                this.enableUs = timeUs
            }
            const wasShut = this.enableGatesClock && this.enable === 1
            this.enable = level
            // Opening the gate on a high clock is a rising edge behind it.
            if (wasShut && this.clock === 1) this.shift(timeUs)
        } else throw unknownPin(name)
    }

    /** Whether the output of a frame bit, 1 to 35, is on. */
    output(bit: number): boolean {
        checkRange("bit", bit, 1, 35)
        return this.latched[bit] === 1
    }

    /** Whether the chip waits for a start bit. A frame is not over until its last clock falls. */
    betweenFrames(): boolean {
        return this.clocks === 0
    }

    /**
     * Noise gives the clock one more rising edge, at which the data wire reads as `data`. A 1 is a
     * start bit to a waiting chip. A high enable shuts noise out as it does any other input.
     */
    strayPulse(timeUs: number, data = 1): void {
        checkRange("data", data, 0, 1)
        if (this.enable === 1 && this.enableGatesClock) return
        const driven = this.data
        this.data = data
        this.shift(timeUs)
        this.data = driven
        if (this.clocks === FRAME_CLOCKS && this.clock !== 1) this.clocks = 0
    }

    /** Every output goes off and the frame in progress is lost, which is also the power-up state. */
    protected override onPowerOff(timeUs: number): void {
        this.latched = Buffer.alloc(FRAME_CLOCKS)
        this.lastLatchUs = timeUs
        this.clocks = 0
    }

    /** `count` outputs from frame bit `first` on, as a number with the first in bit 0. */
    protected outputs(first: number, count: number): number {
        let bits = 0
        for (let i = 0; i < count; i++) bits |= this.latched[first + i] << i
        return bits
    }

    private shift(timeUs: number): void {
        if (!this.powered) return
        const bit = this.data === 1 && this.enable !== 1 ? 1 : 0
        if (this.clocks === FRAME_CLOCKS) this.clocks = 0
        if (this.clocks === 0 && bit === 0) return
        this.shifted[this.clocks] = bit
        this.clocks++
        if (this.clocks === FRAME_CLOCKS) this.latch(timeUs)
    }

    private latch(timeUs: number): void {
        const spare = this.latched
        this.latched = this.shifted
        this.shifted = spare
        this.latchCount++
        this.lastLatchUs = timeUs
    }
}
