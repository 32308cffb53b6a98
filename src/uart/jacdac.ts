import { Serial, SerialParityType } from "@devicescript/core"
import { RoleLink } from "../wire/role"
import { sleepAtLeast } from "../wire/time"
import { BAUD, FRAME_GAP_MS, Uart, wireTimeMs } from "./uart"

export interface JacdacUartOptions {
    /** The name of the Serial role. Default: one that the runtime picks. */
    roleName?: string
}

// The service does not say when a frame has left, and one packet can travel longer than the next.
const TRANSIT_MARGIN_MS = 15

class JacdacUart implements Uart {
    private configured = false
    private link: RoleLink
    private onChange: () => Promise<void> = undefined

    constructor(private serial: Serial) {
        this.link = new RoleLink(serial, this.rebound)
    }

    async open(onChange: () => Promise<void>): Promise<void> {
        this.onChange = onChange
    }

    private async rebound(): Promise<void> {
        this.configured = false
        if (this.onChange) await this.onChange()
    }

    private async configure(): Promise<void> {
        const serial = this.serial
        // Set first, so that a new binding in the middle of this clears it again.
        this.configured = true
        await serial.baudRate.write(BAUD)
        await serial.dataBits.write(8)
        await serial.parityMode.write(SerialParityType.Odd)
        await serial.stopBits.write(1)
        await serial.enabled.write(true)
    }

    async sendFrame(bytes: Buffer): Promise<void> {
        const uart = this
        await this.link.whileBound(async () => {
            while (!uart.configured) await uart.configure()
            await uart.serial.send(bytes)
        })
        await sleepAtLeast(
            wireTimeMs(bytes.length) + FRAME_GAP_MS + TRANSIT_MARGIN_MS,
        )
    }
}

/** The UART of any Jacdac Serial server on the bus, which may come and go. */
export function jacdacUart(options?: JacdacUartOptions): Uart {
    return new JacdacUart(new Serial(options?.roleName))
}
