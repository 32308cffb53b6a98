import type { RP2040 } from "rp2040js"

const FIFO_DEPTH = 32
const BITS_PER_BYTE = 10

/**
 * Makes a UART take its time, by holding DMA back while the FIFO is full. The runtime does not
 * sleep while its log is being sent, so this decides whether `keepAwake` works.
 */
export function timeUart(mcu: RP2040, block: number): void {
    const uart = mcu.uart[block]
    /** In the FIFO and the shift register. */
    let unsent = 0
    const byteNanos = (): number => (BITS_PER_BYTE * 1e9) / uart.baudRate
    const byteSent = mcu.clock.createAlarm(() => {
        if (--unsent) byteSent.schedule(byteNanos())
        mcu.dma.setDREQ(uart.dreq.tx)
    })
    uart.onByte = () => {
        if (!unsent++) byteSent.schedule(byteNanos())
        if (unsent > FIFO_DEPTH) mcu.dma.clearDREQ(uart.dreq.tx)
    }
}
