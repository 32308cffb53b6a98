import { BasePeripheral, type RP2040 } from "rp2040js"

const SSI_KEY = 0x18000
const SSI_ENABLE = 0x08
const SSI_RX_LEVEL = 0x24
const SSI_STATUS = 0x28
const SSI_DATA = 0x60
const STATUS_TX_EMPTY = 0b0110
const STATUS_RX_READY = 0b1000

const IO_QSPI_KEY = 0x40018
const CHIP_SELECT_CONTROL = 0x0c
const FORCED_LOW = 2

const PROGRAM_PAGE = 0x02
const READ_UNIQUE_ID = 0x4b
const ERASED_BYTES: Record<number, number> = { 0x20: 4096, 0xd8: 65536 }

/** It becomes the Jacdac device identifier. The reply starts with five idle bytes. */
const UNIQUE_ID_REPLY = Buffer.from("0000000000" + "e6605838830ea52c", "hex")

/** Registers that read back what was written. */
class Registers extends BasePeripheral {
    private readonly values = new Map<number, number>()

    override readUint32(offset: number): number {
        return this.values.get(offset) ?? 0
    }

    override writeUint32(offset: number, value: number): void {
        this.values.set(offset, value)
    }
}

/** The serial port to the flash chip, and the commands that the runtime sends down it. */
class FlashPort extends Registers {
    private replies: number[] = []
    /** The bytes since chip select fell. Nothing while it is high. */
    private command?: number[]

    select(isSelected: boolean): void {
        if (isSelected) this.command ??= []
        else {
            if (this.command) this.execute(this.command)
            this.command = undefined
        }
    }

    private execute([opcode, high, middle, low, ...data]: number[]): void {
        const { flash } = this.rp2040
        const address = (high << 16) | (middle << 8) | low
        if (opcode === PROGRAM_PAGE)
            data.forEach((byte, index) => (flash[address + index] &= byte))
        else if (opcode in ERASED_BYTES)
            flash.fill(0xff, address, address + ERASED_BYTES[opcode])
    }

    override readUint32(offset: number): number {
        if (offset === SSI_DATA) return this.replies.shift() ?? 0
        if (offset === SSI_RX_LEVEL) return this.replies.length
        if (offset === SSI_STATUS)
            return STATUS_TX_EMPTY | (this.replies.length && STATUS_RX_READY)
        return super.readUint32(offset)
    }

    override writeUint32(offset: number, value: number): void {
        if (offset === SSI_ENABLE) this.replies = []
        if (offset !== SSI_DATA) return super.writeUint32(offset, value)
        const { command } = this
        command?.push(value & 0xff)
        // Any other reply is zero, which as a status says that the chip is not busy.
        this.replies.push(
            command?.[0] === READ_UNIQUE_ID
                ? (UNIQUE_ID_REPLY[command.length - 1] ?? 0)
                : 0,
        )
    }
}

class FlashPins extends Registers {
    constructor(
        mcu: RP2040,
        private readonly port: FlashPort,
    ) {
        super(mcu, "IO_QSPI")
    }

    override writeUint32(offset: number, value: number): void {
        super.writeUint32(offset, value)
        if (offset === CHIP_SELECT_CONTROL)
            this.port.select(((value >> 8) & 3) === FORCED_LOW)
    }
}

/** Gives the flash a unique id and lets the runtime erase and program it. rp2040js only reads it. */
export function addFlashChip(mcu: RP2040): void {
    const port = new FlashPort(mcu, "SSI")
    mcu.peripherals[SSI_KEY] = port
    mcu.peripherals[IO_QSPI_KEY] = new FlashPins(mcu, port)
}
