import assert from "node:assert/strict"
import { SettingsCmd, SRV_SETTINGS, type JDBus } from "../../tools/jacdac"
import { eventually } from "./wait"

const PIECE_BYTES = 200

/** Writes to the store of the one program on the bus, and waits until it has the value. */
export async function storeSetting(
    bus: JDBus,
    name: string,
    value: string | Buffer,
) {
    const [settings] = await eventually(() => {
        const found = bus.services({ serviceClass: SRV_SETTINGS })
        assert.equal(found.length, 1)
        return found
    })
    const payload = Buffer.concat([
        Buffer.from(`${name}\0`),
        Buffer.from(value),
    ])
    await settings.sendCmdAsync(SettingsCmd.Set, payload, true)
}

/** The settings that hold the ready firmware's record of this JSON, as docs/runtime.md describes it. */
export function recordOf(json: string): [name: string, piece: Buffer][] {
    const text = Buffer.from(json)
    const record = Buffer.concat([Buffer.from([1, 0, 0, 0, 0]), text])
    record.writeInt32LE(
        text.reduce(
            (sum, byte) => Math.imul(sum ^ byte, 0x1000193),
            0x811c9dc5,
        ),
        1,
    )
    const length = Math.ceil(record.length / PIECE_BYTES)
    return Array.from({ length }, (_, i) => [
        `shown${i}`,
        record.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES),
    ])
}
