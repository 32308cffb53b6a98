import { USBCDC, type RP2040 } from "rp2040js"

/** A USB host that has opened the Pico's serial port. */
export class UsbPort {
    private readonly cdc: USBCDC
    private readonly unsent: number[] = []
    /** Set while the device has a buffer ready for the host to fill. */
    private fillBuffer?: () => void

    constructor(mcu: RP2040, onData: (bytes: Uint8Array) => void) {
        const usb = mcu.usbCtrl
        this.cdc = new USBCDC(usb)
        this.cdc.onSerialData = onData
        // rp2040js answers every read at once, with an empty packet if need be. The interrupts
        // from that would slow the runtime and keep it awake; a real host stays silent.
        const answer = usb.onEndpointRead
        usb.onEndpointRead = (endpoint, size) => {
            if (endpoint === 0) return
            this.fillBuffer = () => {
                for (const byte of this.unsent.splice(0, size))
                    this.cdc.sendSerialByte(byte)
                answer?.(endpoint, size)
            }
            this.flush()
        }
    }

    write(bytes: Uint8Array): void {
        this.unsent.push(...bytes)
        this.flush()
    }

    private flush(): void {
        const { fillBuffer } = this
        if (!fillBuffer || !this.unsent.length) return
        this.fillBuffer = undefined
        fillBuffer()
    }
}
