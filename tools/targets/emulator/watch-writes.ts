import type { Peripheral } from "rp2040js"

/** Calls `onWrite` after each write to a peripheral's registers. rp2040js has no such hook. */
export function watchWrites(
    peripheral: Pick<Peripheral, "writeUint32">,
    onWrite: (offset: number, value: number) => void,
): void {
    const write = peripheral.writeUint32.bind(peripheral)
    peripheral.writeUint32 = (offset, value) => {
        write(offset, value)
        onWrite(offset, value)
    }
}
