import type { RP2040 } from "rp2040js"
import { watchWrites } from "./watch-writes"

const CONTROL = 0x00
const DATA = 0x08
const SAMPLES_ON_SECOND_EDGE = 1 << 7
/** In modes 0 and 2 the PL022 pulses its frame signal between words. */
const PAUSE_CLOCKS = 1.5

const RESETS_KEY = 0x4000c
const RESET_SPI0 = 1 << 16

/** Shifts an SPI block's words out in emulated time. rp2040js sends them at once and moves no pin. */
export class SpiShifter {
    /** Low between transfers. */
    mosi = false
    private readonly spi: RP2040["spi"][number]
    private readonly alarm
    private word = 0
    /** Counts down to 0, and to -1 during the pause after a word. */
    private bitsLeft = 0
    private isBusy = false

    constructor(
        mcu: RP2040,
        block: number,
        private readonly onChange: () => void,
    ) {
        this.spi = mcu.spi[block]
        this.alarm = mcu.clock.createAlarm(() => this.shift())
        this.spi.onTransmit = word => {
            this.word = word
            this.bitsLeft = this.spi.dataBits
            this.isBusy = true
            this.shift()
        }
        watchWrites(mcu.peripherals[RESETS_KEY], (offset, value) => {
            if (offset === 0 && value & (RESET_SPI0 << block)) this.reset()
        })
    }

    private shift(): void {
        const clockNanos = 1e9 / this.spi.clockFrequency
        const pauses = !(this.spi.readUint32(CONTROL) & SAMPLES_ON_SECOND_EDGE)
        const bit = --this.bitsLeft
        if (bit >= 0) {
            this.set(((this.word >> bit) & 1) === 1)
            this.alarm.schedule(clockNanos)
        } else if (bit === -1 && pauses) {
            this.set(false)
            this.alarm.schedule(PAUSE_CLOCKS * clockNanos)
        } else this.finishWord()
    }

    private finishWord(): void {
        this.isBusy = false
        // This starts the next word, if the FIFO holds one.
        this.spi.completeTransmit(0)
        if (!this.isBusy) this.set(false)
    }

    /** Each `spi.configure` resets the block, which drops whatever has not left yet. */
    private reset(): void {
        this.alarm.cancel()
        this.spi.txFIFO.reset()
        if (this.isBusy) this.finishWord()
        while (!this.spi.rxFIFO.empty) this.spi.readUint32(DATA)
    }

    private set(level: boolean): void {
        if (level === this.mosi) return
        this.mosi = level
        this.onChange()
    }
}
