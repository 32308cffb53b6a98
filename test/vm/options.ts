import * as ds from "@devicescript/core"
import { describe, test } from "@devicescript/test"
import { pins } from "@dsboard/pico"
import {
    keepAwake,
    Pin,
    sc16is750Uart,
    spiUart,
    startHDSP253x,
    startLTM8522,
    startM5450,
    startM5481,
    startTM1652,
    startTSM5052,
    TM1652Options,
} from "../../src"
import { equal, throws } from "./support/expect"

class CountingPin {
    writes = 0
    setMode() {
        this.writes++
    }
}

class SilentUart {
    async sendFrame() {}
}

function newPins(count: number) {
    const list: Pin[] = []
    while (list.length < count) list.push(new CountingPin())
    return list
}

function serial() {
    return {
        data: new CountingPin(),
        clock: new CountingPin(),
        enable: new CountingPin(),
    }
}

function parallel() {
    return { data: newPins(8), address: newPins(5), ce: new CountingPin() }
}

async function refusesTM1652(option: string, options: Partial<TM1652Options>) {
    await throws(
        "RangeError",
        option,
        async () =>
            await startTM1652({
                uart: new SilentUart(),
                digits: 4,
                ...options,
            }),
    )
}

describe("options", () => {
    test("a pin used twice names both uses, touches no pin and reserves none", async () => {
        const wires = serial()
        await throws(
            "RangeError",
            "clock is a pin already used as data",
            async () => await startLTM8522({ ...wires, clock: wires.data }),
        )
        await throws(
            "RangeError",
            "scrollMs",
            async () => await startLTM8522({ ...wires, scrollMs: 1 }),
        )
        equal(wires.data.writes + wires.enable.writes, 0)
        await startLTM8522(wires)
        const bus = parallel()
        await throws(
            "RangeError",
            "wr is a pin already used as address[4]",
            async () => await startHDSP253x({ ...bus, wr: bus.address[4] }),
        )
    })

    test("parts may share only what tells them apart", async () => {
        const first = serial()
        const { data, clock } = first
        await startTSM5052(first)
        await throws(
            "RangeError",
            "enable",
            async () => await startLTM8522(first),
        )
        await throws(
            "RangeError",
            "data",
            async () => await startLTM8522({ data, clock }),
        )
        await throws("RangeError", "tx", async () => spiUart({ tx: clock }))
        await throws(
            "RangeError",
            "ce",
            async () => await startHDSP253x({ ...parallel(), ce: data }),
        )
        await startLTM8522({ data: new CountingPin(), clock })
        const uart = new SilentUart()
        await startTM1652({ uart, digits: 4 })
        await refusesTM1652("uart", { uart })
    })

    test("M5450 maps and relays", async () => {
        const digit = [1, 2, 3, 4, 5, 6, 7]
        await throws(
            "RangeError",
            "segments lists 1 twice",
            async () =>
                await startM5481({ ...serial(), segments: [digit, digit] }),
        )
        await throws(
            "RangeError",
            "segments[0]",
            async () => await startM5481({ ...serial(), segments: [[1, 2]] }),
        )
        await throws(
            "RangeError",
            "segments",
            async () =>
                await startM5450({ ...serial(), segments: [[...digit, 35]] }),
        )
        await throws(
            "RangeError",
            "segments",
            async () => await startM5450({ ...serial(), segments: undefined }),
        )
        await throws(
            "RangeError",
            "outputs",
            async () =>
                await startM5450({ ...serial(), segments: [], outputs: 36 }),
        )
        await throws(
            "RangeError",
            "relays",
            async () => await startLTM8522({ ...serial(), relays: [3] }),
        )
        await throws(
            "RangeError",
            "relays",
            async () => await startLTM8522({ ...serial(), relays: [4, 4] }),
        )
        await throws(
            "RangeError",
            "refreshMs",
            async () => await startLTM8522({ ...serial(), refreshMs: 99 }),
        )
        await throws(
            "TypeError",
            "dimmer",
            async () =>
                await startLTM8522({ ...serial(), dimmer: {} as never }),
        )
    })

    test("TM1652 modules and links", async () => {
        await refusesTM1652("digits", { digits: 7 })
        await refusesTM1652("digits", { digits: undefined })
        await refusesTM1652("points", { digits: 6, points: true })
        await refusesTM1652("points", { colon: [2], points: true })
        await refusesTM1652("colon", { digits: 6, colon: [2] })
        await refusesTM1652("grids", { digits: 6, grids: 5 })
        await refusesTM1652("digitOrder", { digitOrder: [1, 2, 2, 4] })
        await refusesTM1652("digitOrder", { digitOrder: [1, 2, 3] })
        await refusesTM1652("segmentOrder", {
            segmentOrder: [0, 1, 2, 3, 4, 5, 6],
        })
        await refusesTM1652("current", { current: 0 })
        await throws(
            "TypeError",
            "uart",
            async () => await startTM1652({ uart: undefined, digits: 4 }),
        )
        await throws("RangeError", "address", async () =>
            sc16is750Uart({ address: 0x90 }),
        )
        await throws("RangeError", "crystalHz", async () =>
            sc16is750Uart({ crystalHz: 14.7456 }),
        )
        await throws("RangeError", "channel", async () =>
            sc16is750Uart({ channel: 2 }),
        )
    })

    test("HDSP buses", async () => {
        await throws(
            "RangeError",
            "data",
            async () =>
                await startHDSP253x({ ...parallel(), data: newPins(7) }),
        )
        await throws(
            "RangeError",
            "address",
            async () =>
                await startHDSP253x({ ...parallel(), address: newPins(3) }),
        )
        await throws(
            "RangeError",
            "ce",
            async () => await startHDSP253x({ ...parallel(), ce: [] }),
        )
        await throws(
            "TypeError",
            "direction",
            async () =>
                await startHDSP253x({
                    ...parallel(),
                    direction: new CountingPin(),
                }),
        )
        await throws(
            "TypeError",
            "ce",
            async () => await startHDSP253x({ ...parallel(), ce: 5 as never }),
        )
    })

    test("a board's program runs unchanged in the simulator", async () => {
        keepAwake()
        const meter = await startLTM8522({
            data: pins.GP2,
            clock: pins.GP3,
            enable: pins.GP4,
        })
        await meter.showNumber(1)
        for (const uart of [spiUart({ tx: pins.GP19 }), sc16is750Uart()]) {
            const clock = await startTM1652({ uart, digits: 4 })
            await clock.showText("1")
            equal(clock.linkError(), undefined)
        }
        const { GP1, GP5, GP6, GP7, GP8 } = pins
        const line = await startHDSP253x({
            data: Array(8),
            address: Array(5),
            ce: GP1,
            wr: GP5,
            rd: GP6,
            direction: GP7,
            flash: GP8,
        })
        await line.setFlash(0, true)
        equal((await line.readCharacters()).length, 8)
        equal(line.linkError(), undefined)
    })

    test("more relays than a Jacdac device can serve", async () => {
        await startM5481({ ...serial(), segments: [], relays: true })
        await throws(
            "RangeError",
            "relays",
            async () =>
                await startM5450({ ...serial(), segments: [], relays: true }),
        )
    })

    test("on a board, a missing pin is an error that names the option", async () => {
        const runtime = ds as { isSimulator: () => boolean }
        const isSimulator = runtime.isSimulator
        runtime.isSimulator = () => false
        try {
            await throws(
                "TypeError",
                "clock",
                async () =>
                    await startLTM8522({ ...serial(), clock: pins.GP3 }),
            )
            await throws(
                "TypeError",
                "enable",
                async () =>
                    await startLTM8522({ ...serial(), enable: pins.GP4 }),
            )
            await throws("TypeError", "tx", async () =>
                spiUart({ tx: pins.GP19 }),
            )
            await throws(
                "TypeError",
                "data[7]",
                async () =>
                    await startHDSP253x({
                        ...parallel(),
                        data: [...newPins(7), pins.GP9],
                    }),
            )
        } finally {
            runtime.isSimulator = isSimulator
        }
    })
})
