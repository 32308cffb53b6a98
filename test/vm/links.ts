import * as ds from "@devicescript/core"
import { DriverError } from "@devicescript/drivers"
import { Server, startServer } from "@devicescript/server"
import { describe, test } from "@devicescript/test"
import {
    jacdacUart,
    sc16is750Uart,
    spiUart,
    startTM1652,
    TM1652Display,
} from "../../src"
import {
    SC16IS750Model,
    TM1652Model,
    VirtualClock,
    VirtualI2C,
    VirtualPin,
    VirtualSpi,
    VirtualUart,
} from "../../src/virtual"
import { withCoarseSleeps } from "./support/coarse-sleeps"
import { dismantle } from "./support/rigs"
import { newClock, until } from "./support/clock"
import { bytes, equal, obeysSheet, ok, throws, toHex } from "./support/expect"

/** The sheet asks for 3 ms by the chip's own oscillator, so every link leaves a tenth more. */
function idlesWithMargin(model: TM1652Model) {
    const idleUs = model.shortestIdleUs
    ok(idleUs >= 3300 && idleUs < 50000, `${idleUs} us of idle line`)
}

async function throughSpi(inverted: boolean, restsHigh: boolean) {
    const time = newClock()
    const model = new TM1652Model()
    const tx = new VirtualPin(time).connect(model, "sda", inverted)
    const spi = new VirtualSpi(time, { restsHigh })
    const display = await startTM1652({
        uart: spiUart({ tx, spi, inverted, restsHigh }),
        digits: 4,
    })
    bytes(model.lit(), "00 00 00 00")
    const transfers = spi.transfers
    await display.showText("21.5°")
    model.advance(time.nowUs())
    bytes(model.lit(), "5b 86 6d 63")
    equal(spi.transfers, transfers + 1, "transfers")
    await display.setBrightness(0.5)
    model.advance(time.nowUs())
    equal(model.duty, 8)
    await ds.sleep(5)
    await display.clear()
    idlesWithMargin(model)
    obeysSheet(model)
    dismantle(display)
    return model
}

function bridged(channels = 1, address = 0x48, crystalHz = 14745600) {
    const time = newClock()
    const bridge = new SC16IS750Model({ address, crystalHz, channels })
    const model = new TM1652Model()
    bridge.attach(model)
    return { time, bridge, model, i2c: new VirtualI2C(bridge, time) }
}

describe("spiUart", () => {
    test("wired directly to a pin that rests low", async () => {
        ok(
            (await throughSpi(false, false)).strayPulses > 0,
            "the line rests low",
        )
    })
    test("through a transistor", async () => {
        equal((await throughSpi(true, false)).strayPulses, 0)
    })
    test("wired directly to a pin that rests high", async () => {
        equal((await throughSpi(false, true)).strayPulses, 0)
    })
    test("through a transistor from a pin that rests high", async () => {
        ok((await throughSpi(true, true)).strayPulses > 0, "the line rests low")
    })

    test("every byte value arrives with its parity", async () => {
        const time = newClock()
        const model = new TM1652Model()
        const uart = spiUart({
            tx: new VirtualPin(time, model, "sda"),
            spi: new VirtualSpi(time),
        })
        const display = await startTM1652({ uart, digits: 4 })
        for (let byte = 0; byte < 256; byte += 4) {
            const segments = [byte, byte + 1, byte + 2, byte + 3]
            await display.showSegments(segments)
            bytes(model.lit(), toHex(segments))
        }
        obeysSheet(model)
    })

    test("two lines take turns on the one SPI", async () => {
        const time = newClock()
        const spi = new VirtualSpi(time)
        const left = new TM1652Model({ seed: 1 })
        const right = new TM1652Model({ seed: 2 })
        const direct = spiUart({ tx: new VirtualPin(time, left, "sda"), spi })
        const inverted = spiUart({
            tx: new VirtualPin(time).connect(right, "sda", true),
            spi,
            inverted: true,
        })
        let finished = 0
        const count = async (uart: typeof direct, from: number) => {
            const display = await startTM1652({ uart, digits: 4 })
            for (let i = 0; i <= 5; i++) await display.showNumber(from + i)
            finished++
        }
        count.start(direct, 1110)
        count.start(inverted, 7770)
        await until("both finish", () => finished === 2, 60000)
        right.advance(time.nowUs())
        bytes(left.lit(), "06 06 06 6d")
        bytes(right.lit(), "07 07 07 6d")
        equal(left.frameCount, 8, "left hears only its own frames")
        equal(right.frameCount, 8, "right hears only its own frames")
        idlesWithMargin(left)
        idlesWithMargin(right)
        obeysSheet(left)
        obeysSheet(right)
    })
})

describe("when a short sleep lasts 10 ms, as on the ESP32", () => {
    /** Two TM1652s on one SPI. A transfer takes 6 ms and, like the real one, ends between ticks. */
    async function twoLines() {
        const exactSleep = ds.sleep
        const time = new VirtualClock(
            () => ds.millis(),
            async () => await exactSleep(6),
        )
        const spi = new VirtualSpi(time)
        const models = [new TM1652Model(), new TM1652Model({ seed: 2 })]
        const displays: TM1652Display[] = []
        for (const model of models) {
            const tx = new VirtualPin(time, model, "sda")
            displays.push(
                await startTM1652({ uart: spiUart({ tx, spi }), digits: 4 }),
            )
        }
        const finish = () => {
            models.forEach(obeysSheet)
            models.forEach(idlesWithMargin)
            displays.forEach(dismantle)
        }
        return { models, displays, finish }
    }

    test("a call still returns only once its change, or a later one, is lit", async () => {
        const { models, displays, finish } = await twoLines()
        let written = 0
        let early = 0
        let finished = 0
        const write = async (line: number) => {
            for (let i = 0; i < 10; i++) {
                const value = ++written
                await displays[line].showSegments([value])
                if (models[line].lit()[0] < value) early++
            }
            finished++
        }
        await withCoarseSleeps(async () => {
            await ds.sleep(1)
            equal(ds.millis() % 10, 0, "a sleep ends on a tick")
            for (let writer = 0; writer < 6; writer++) write.start(writer & 1)
            await until("every writer finishes", () => finished === 6)
        })
        equal(early, 0, "calls that returned early")
        equal(Math.max(models[0].lit()[0], models[1].lit()[0]), 60)
        finish()
    })

    test("a scroll skips no step, and its step time is rounded up to ticks", async () => {
        const { models, displays, finish } = await twoLines()
        const exactSleep = ds.sleep
        const views: string[] = []
        const times: number[] = []
        await withCoarseSleeps(async () => {
            await displays[0].showText("12345", { scrollMs: 25 })
            while (views.length < 10) {
                const view = toHex(models[0].lit()).slice(0, 2)
                if (models[0].frameCount - 2 > views.length) {
                    views.push(view)
                    times.push(ds.millis())
                }
                await exactSleep(1)
            }
            await displays[0].clear()
            await ds.sleep(100)
        })
        equal(views.join(" "), "06 5b 4f 66 6d 00 00 00 06 5b")
        equal(Math.round((times[9] - times[1]) / 10), 8 * 3, "ticks")
        bytes(models[0].lit(), "00 00 00 00")
        finish()
    })
})

class TimingSerial extends Server {
    sentAt: number[] = []

    send() {
        this.sentAt.push(ds.millis())
    }
}

describe("jacdacUart", () => {
    // Before any test: a role sees only the services of the first announcement.
    const server = new TimingSerial(ds.Serial.spec)
    const roleName = startServer(server)

    test("leaves 3.3 ms of idle line even if one packet takes 15 ms longer than the next", async () => {
        const uart = jacdacUart({ roleName })
        let isBound = false
        await uart.open(async () => {
            isBound = true
        })
        await until("the role binds", () => isBound)
        // Five bytes are 2.9 ms on the line. Each pair follows a rest, so that nothing is throttled.
        for (let pair = 0; pair < 2; pair++) {
            await ds.sleep(500)
            await uart.sendFrame(hex`08 01 02 03 04`)
            await uart.sendFrame(hex`08 01 02 03 04`)
        }
        const apartMs = server.sentAt[3] - server.sentAt[2]
        // The clock counts whole milliseconds.
        ok(apartMs - 1 >= 2.9 + 3.3 + 15, `${apartMs} ms apart`)
    })
})

describe("VirtualUart", () => {
    test("leaves as much idle line as the real links", async () => {
        const model = new TM1652Model()
        const uart = new VirtualUart(model, new VirtualClock(() => 0))
        await startTM1652({ uart, digits: 4 })
        idlesWithMargin(model)
    })
})

describe("sc16is750Uart", () => {
    test("sets up a bridge that an earlier program left in any state", async () => {
        for (const crystalHz of [14745600, 1843200]) {
            const { time, bridge, model, i2c } = bridged(1, 0x4d, crystalHz)
            const display = await startTM1652({
                uart: sc16is750Uart({ i2c, address: 0x4d, crystalHz }),
                digits: 4,
            })
            await display.showNumber(-1.25)
            model.advance(time.nowUs())
            bytes(model.lit(), "40 86 5b 6d")
            idlesWithMargin(model)
            obeysSheet(model)
            obeysSheet(bridge)
        }
    })

    test("both channels of an SC16IS752 work side by side", async () => {
        const { time, bridge, model, i2c } = bridged(2)
        const other = new TM1652Model({ seed: 5 })
        bridge.attach(other, 1)
        const a = await startTM1652({ uart: sc16is750Uart({ i2c }), digits: 4 })
        const b = await startTM1652({
            uart: sc16is750Uart({ i2c, channel: 1 }),
            digits: 4,
        })
        await a.showNumber(1)
        await b.showNumber(7)
        bridge.advance(time.nowUs())
        bytes(model.lit(), "00 00 00 06")
        bytes(other.lit(), "00 00 00 07")
        obeysSheet(bridge)
    })

    test("on a board it uses the runtime's I2C", async () => {
        const { time, model, i2c } = bridged()
        const runtime = ds as unknown as Record<string, unknown>
        const isSimulator = runtime["isSimulator"]
        runtime["isSimulator"] = () => false
        const uart = sc16is750Uart()
        const absent = sc16is750Uart({ address: 0x49 })
        runtime["isSimulator"] = isSimulator
        runtime["_i2cTransaction"] = async (
            address: number,
            sent: Buffer,
            answer: Buffer,
        ) => {
            if (address !== 0x48) return -1
            const read = await i2c.xfer(address, sent, answer?.length ?? 0)
            answer?.set(read)
            return 0
        }
        await (await startTM1652({ uart, digits: 4 })).showNumber(17)
        model.advance(time.nowUs())
        bytes(model.lit(), "00 00 06 07")
        await throws(
            "DriverError",
            "0x49 does not answer",
            async () => await startTM1652({ uart: absent, digits: 4 }),
        )
    })

    test("an absent bridge is a DriverError that names the address", async () => {
        const { i2c } = bridged()
        await throws(
            "DriverError",
            "0x4d",
            async () =>
                await startTM1652({
                    uart: sc16is750Uart({ i2c, address: 0x4d }),
                    digits: 4,
                }),
        )
    })

    test("a bridge that drops out, or is reset unseen, is set up again", async () => {
        const { time, bridge, model, i2c } = bridged()
        const display = await startTM1652({
            uart: sc16is750Uart({ i2c }),
            digits: 4,
        })
        for (const unseen of [false, true]) {
            bridge.present = unseen
            bridge.powerCycle(time.nowUs())
            model.powerCycle(time.nowUs())
            await display.showNumber(unseen ? 7 : 1)
            ok(
                display.linkError().message.includes("0x48"),
                "names the address",
            )
            ok(display.linkError() instanceof DriverError, "a DriverError")
            bridge.present = true
            await until("recovery", () => !display.linkError())
            model.advance(time.nowUs())
            bytes(model.lit(), unseen ? "00 00 00 07" : "00 00 00 06")
        }
        obeysSheet(model)
        obeysSheet(bridge)
    })
})
