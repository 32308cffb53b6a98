import * as ds from "@devicescript/core"
import { spi, SPI } from "@devicescript/spi"
import { Pin, PinClaims } from "../wire/pin"
import { Signal } from "../wire/signal"
import { sleepAtLeast } from "../wire/time"
import { makeSampler, SAMPLE_HZ, Sampler } from "./samples"
import { FRAME_GAP_MS, Uart } from "./uart"

// Every Jacdac server imports this class by way of `@devicescript/graphics`. The compiler merges
// this tag into it, and then drops the methods that a program does not call.
declare module "@devicescript/spi" {
    /** @devsWhenUsed */
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface SPI {}
}

/** The two methods of `@devicescript/spi` that `spiUart` uses. */
export type SpiPort = Pick<SPI, "configure" | "write">

export interface SpiUartOptions {
    /** The pin that carries the wire. On the RP2040: GP3, GP7, GP11, GP15, GP19 or GP27. */
    tx: Pin
    /** The pin drives the wire through an inverting transistor. Default: false. */
    inverted?: boolean
    /** The pin rests high between transfers. Default: false, but on an ESP32-S2, S3 or C3 either level will do. */
    restsHigh?: boolean
    /** Default: the board's SPI, and no wire in the simulator. */
    spi?: SpiPort
}

// Modes 0 and 2 pause between bytes on the RP2040.
const SPI_MODE = 3
// 3.3 ms of idle wire, which ends a frame or a stray low.
const GAP_BYTES = 127
// The chip may take a short low for a character, and count its 3 ms from where that would end.
const SHORT_LOW_GAP_BYTES = GAP_BYTES + 22
const SHORT_LOW_MS = 2
// The RP2040 may still hold this many when `write` returns.
const UNSENT_BYTES = 9

// A program has one SPI configuration, so its UARTs take turns, first come first served.
let owner: SpiUart
let nextTicket = 0
let nowServing = 0
let served: Signal

class SpiUart implements Uart {
    private inverted: boolean
    private mayRestLow: boolean
    private sample: Sampler
    private endedAt = 0

    constructor(
        private tx: Pin,
        private port: SPI,
        options: SpiUartOptions,
    ) {
        const { restsHigh } = options
        const chip = ds._dcfgString("archId")
        // On the ESP32's successors, MOSI rests high up to ESP-IDF 5.1.0 and low from 5.1.1 on.
        const levelVaries = chip !== "esp32" && chip.indexOf("esp32") === 0
        this.inverted = !!options.inverted
        this.mayRestLow =
            (levelVaries && restsHigh === undefined) ||
            !!restsHigh === this.inverted
        this.sample = makeSampler(this.inverted)
        if (!served) served = new Signal()
    }

    async open(): Promise<void> {
        this.park()
        // Ends whatever the chip has heard since the pin last floated.
        await sleepAtLeast(FRAME_GAP_MS)
    }

    /** Takes the pin back from SPI and holds the wire idle. */
    private park(): void {
        this.tx.setMode(
            this.inverted ? ds.GPIOMode.OutputLow : ds.GPIOMode.OutputHigh,
        )
    }

    async sendFrame(bytes: Buffer): Promise<void> {
        const port = this.port
        if (!port) return
        const ticket = nextTicket++
        while (nowServing !== ticket) await served.wait()
        try {
            const leadIn = this.leadInBytes()
            if (owner !== this) this.takeOver()
            await port.write(
                this.sample(bytes, leadIn, GAP_BYTES + UNSENT_BYTES),
            )
            this.endedAt = ds.millis()
        } finally {
            nowServing++
            served.raise()
        }
    }

    /** How much idle wire the next frame needs before it. */
    private leadInBytes(): number {
        // Handing a pin to SPI can pull the wire low, wherever it rests.
        if (owner !== this) return SHORT_LOW_GAP_BYTES
        if (!this.mayRestLow) return 0
        const lowMs = ds.millis() - this.endedAt
        return lowMs < SHORT_LOW_MS ? SHORT_LOW_GAP_BYTES : GAP_BYTES
    }

    private takeOver(): void {
        // On the RP2040 the previous pin would otherwise go on carrying the data.
        const previous = owner
        previous?.park()
        owner = undefined
        this.port.configure({
            mosi: this.tx as ds.OutputPin,
            mode: SPI_MODE,
            hz: SAMPLE_HZ,
        })
        // The ESP32 lets the previous pin float when it sets up the next.
        previous?.park()
        owner = this
    }
}

/** A 19200 8O1 signal shifted out of the SPI data pin: hardware-timed, with no extra parts. */
export function spiUart(options: SpiUartOptions): Uart {
    const claims = new PinClaims(options)
    const tx = claims.required("tx", options.tx)
    const gpio = (tx as ds.OutputPin).gpio
    const onRP2040 = ds._dcfgString("archId").indexOf("rp2040") === 0
    if (onRP2040 && !options.spi && (gpio & 3) !== 3)
        throw new RangeError(`tx must be an SPI TX pin, not GP${gpio}`)
    claims.commit()
    const port = options.spi ?? (ds.isSimulator() ? undefined : spi)
    return new SpiUart(tx, port as SPI, options)
}
