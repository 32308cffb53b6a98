import { EventEmitter } from "node:events"
import { Simulator, type Logger, type RP2040 } from "rp2040js"
import { FastPath } from "./fast-path"
import { addFlashChip } from "./flash-chip"
import { addI2cBus, type I2cDevice } from "./i2c-bus"
import { watchPins, type Drive } from "./pins"
import { timeUart } from "./uart-timing"
import { FLASH_ADDRESS } from "./uf2"
import {
    FrameDecoder,
    enablePacketsFrame,
    encodeFrame,
} from "../../bus/usb-framing"
import { UsbPort } from "./usb-port"
import { watchWrites } from "./watch-writes"

const CYCLE_NANOS = 8 // 125 MHz
const RESET_CONTROL = 0xd0c
const RESET_REQUEST = 1 << 2
/** A third of VSYS. Near 0 V the runtime takes the board for a Pico W. */
const VSYS_CHANNEL = 3
const VSYS_READING = 2048

const ignore = (): void => {}
/** rp2040js warns of every register that it leaves out. */
const QUIET: Logger = {
    debug: ignore,
    info: ignore,
    warn: ignore,
    error: ignore,
}

export interface PicoOptions {
    flash: Buffer
    bootrom: Uint32Array
    /** False for a board on a plain power supply. */
    usbHost: boolean
}

interface PicoEvents {
    pin: [gpio: number, drive: Drive]
    /** A Jacdac frame from the board. */
    frame: [frame: Uint8Array]
    /** A line of the runtime's log, which comes over USB. */
    log: [line: string]
    reset: []
}

/** A Raspberry Pi Pico. Time passes only in `run`, so the same calls give the same result. */
export class Pico extends EventEmitter<PicoEvents> {
    readonly drives: Drive[] = []
    /** By address. */
    i2cDevices: ReadonlyMap<number, I2cDevice> = new Map()
    private readonly inputs = new Map<number, boolean>()
    private chip!: Simulator
    private fastPath!: FastPath
    private usb?: UsbPort
    private bootNanos = 0
    private wantsReset = false

    constructor(private readonly options: PicoOptions) {
        super()
        this.boot(options.flash)
    }

    get mcu(): RP2040 {
        return this.chip.rp2040
    }

    /** Emulated time since power-up. It runs on through a reset. */
    get micros(): number {
        return (this.bootNanos + this.chip.clock.nanos) / 1000
    }

    /** Sets what the program reads from a pin. */
    setInput(gpio: number, level: boolean): void {
        this.inputs.set(gpio, level)
        this.mcu.gpio[gpio].setInputValue(level)
    }

    /** Sends a Jacdac frame to the board. */
    send(frame: Uint8Array): void {
        if (!this.usb) throw new Error("This Pico has no USB host.")
        this.usb.write(encodeFrame(frame))
    }

    /** Calls `look` at this interval until the next reset. Returns a function that stops it. */
    every(micros: number, look: () => void): () => void {
        const alarm = this.chip.clock.createAlarm(() => {
            alarm.schedule(micros * 1000)
            look()
        })
        alarm.schedule(micros * 1000)
        return () => alarm.cancel()
    }

    /** Pulls RUN low after the current instruction. The flash is kept. */
    reset(): void {
        this.wantsReset = true
    }

    run(micros: number): void {
        const end = Math.round((this.micros + micros) * 1000)
        this.runChip(end - this.bootNanos)
        while (this.wantsReset) {
            this.wantsReset = false
            this.bootNanos += this.chip.clock.nanos
            this.boot(this.mcu.flash)
            this.emit("reset")
            this.runChip(end - this.bootNanos)
        }
    }

    private runChip(endNanos: number): void {
        const { clock } = this.chip
        const { core } = this.mcu
        const { fastPath } = this
        clock.tick(0)
        while (clock.nanos < endNanos && !this.wantsReset) {
            const left = endNanos - clock.nanos
            // Alarms that were due have fired, so zero means that none is set.
            const quiet = Math.min(clock.nanosToNextAlarm || left, left)
            if (core.waiting) clock.tick(quiet)
            else {
                const budget = Math.min(Math.ceil(quiet / CYCLE_NANOS), 1e9) | 0
                const cycles = fastPath.run(budget) || core.executeInstruction()
                clock.tick(cycles * CYCLE_NANOS)
            }
        }
    }

    /** rp2040js cannot reset its peripherals, so each boot gets a new chip. */
    private boot(flash: Uint8Array): void {
        this.chip = new Simulator()
        const { mcu } = this
        this.fastPath = new FastPath(mcu)
        mcu.logger = QUIET
        mcu.loadBootrom(this.options.bootrom)
        mcu.flash.set(flash)
        mcu.core.PC = FLASH_ADDRESS
        mcu.adc.channelValues[VSYS_CHANNEL] = VSYS_READING
        mcu.onBreak = () => {
            const address = mcu.core.PC.toString(16)
            throw new Error(`The emulated Pico faulted at 0x${address}.`)
        }
        addFlashChip(mcu)
        addI2cBus(
            mcu,
            address => this.i2cDevices.get(address),
            () => this.micros,
        )
        timeUart(mcu, 0)
        timeUart(mcu, 1)
        watchWrites(mcu.ppb, (offset, value) => {
            if (offset === RESET_CONTROL && value & RESET_REQUEST) this.reset()
        })
        for (const [gpio, level] of this.inputs) this.setInput(gpio, level)
        watchPins(mcu, (gpio, drive) => {
            if (drive === this.drives[gpio]) return
            this.drives[gpio] = drive
            this.emit("pin", gpio, drive)
        })
        if (this.options.usbHost) this.plugIn()
    }

    private plugIn(): void {
        const decoder = new FrameDecoder(
            frame => this.emit("frame", frame),
            line => this.emit("log", line),
        )
        this.usb = new UsbPort(this.mcu, bytes => decoder.push(bytes))
        this.send(enablePacketsFrame())
    }
}
