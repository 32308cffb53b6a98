import assert from "node:assert/strict"
import { test } from "node:test"
import { Announcer } from "../../tools/targets/emulator/announcer"
import {
    enablePacketsFrame,
    encodeFrame,
    FrameDecoder,
} from "../../tools/bus/usb-framing"
import { Packet } from "../../tools/jacdac"

test("the escape byte is quoted inside a frame", () => {
    assert.deepEqual(
        [...encodeFrame(Uint8Array.of(1, 0xfe, 2))],
        [0xfe, 0xfc, 1, 0xfe, 0xf8, 2, 0xfe, 0xfd],
    )
})

test("frames and log lines come apart wherever the packets are cut", () => {
    const frame = Uint8Array.of(0xfe, 0xfe, 4, 0, 0x0a, 0xfc, 0xfd, 0xfe)
    const stream = Buffer.concat([
        Buffer.from("21.5"),
        encodeFrame(frame),
        encodeFrame(enablePacketsFrame()),
        Buffer.from("°C\r\n"),
    ])
    for (let cut = 0; cut < stream.length; cut++) {
        const heard: unknown[] = []
        const hear = (item: unknown): number => heard.push(item)
        const decoder = new FrameDecoder(hear, hear)
        decoder.push(stream.subarray(0, cut))
        decoder.push(stream.subarray(cut))
        assert.deepEqual(heard, [frame, "21.5°C"])
    }
})

test("an announcement is repeated while the emulator lags, but not for a silent device", () => {
    let repeats = 0
    const announcer = new Announcer(() => repeats++)
    const repeatsAt = (micros: number, ms: number): number => {
        announcer.repeatOverdue(micros, ms)
        return repeats
    }
    announcer.hear(Packet.from(0, new Uint8Array(4)).toBuffer(), 0, 0)
    assert.equal(repeatsAt(490_000, 500), 0)
    assert.equal(repeatsAt(490_000, 900), 1)
    assert.equal(repeatsAt(495_000, 1000), 1)
    assert.equal(repeatsAt(2_000_000, 5000), 1)
})
