// Power cuts, noise and refreshes on the seven-segment parts.
import { millis, sleep } from "@devicescript/core"
import {
    joinDisplays,
    M5450Display,
    sc16is750Uart,
    startLTM8522,
    startM5450,
    startM5481,
    startTM1652,
    startTSM5052,
    TM1652Options,
} from "../../../src"
import {
    LTM8522Model,
    M5450Model,
    SC16IS750Model,
    TM1652Model,
    VirtualI2C,
    VirtualUart,
} from "../../../src/virtual"
import { newClock, until } from "../../vm/support/clock"
import { equal, obeysSheet, ok, throws, toHex } from "../../vm/support/expect"
import { keepsShowing } from "../../vm/support/pictures"
import { m5450Pins } from "../../vm/support/rigs"
import { runTests, test } from "../runs.devs"
import { HEALING_MS, healsAfter } from "./cuts.devs"

/** With the time between them, these end at all stages of a refresh's period and of the retries. */
const CUTS_MS = [0, 40, 700, 1300, 4600, 20400]
const time = newClock()

function outputsOf(chip: M5450Model) {
    let outputs = ""
    for (let bit = 1; bit <= 35; bit++)
        if (chip.output(bit)) outputs += `${bit} `
    return outputs
}

/** The digits, the icons, the duty and the current. */
function stateOf(chip: TM1652Model) {
    chip.advance(time.nowUs())
    return `${toHex(chip.lit())} ${chip.ram()[4]} ${chip.duty} ${chip.current}`
}

/** An LTM-8522G that shows 1.5 and has a spare output on. */
async function meterRig(
    options: object = {},
    hasEnable = true,
    enableGatesClock = false,
) {
    const chip = new LTM8522Model({ enableGatesClock })
    const pins = m5450Pins(chip, time)
    const display = await startLTM8522({
        ...(hasEnable ? pins : { data: pins.data, clock: pins.clock }),
        ...options,
    })
    const view = () => toHex(chip.lit()) + (chip.spareOutput(4) ? "+" : "")
    return { chip, pins, display, view }
}

async function showReading(
    display: Pick<M5450Display, "showNumber" | "setOutput">,
    output: number,
) {
    await display.showNumber(1.5)
    await display.setOutput(output, true)
}

/** Keeps the chip's state after each frame. */
class WatchedUart {
    states: string[] = []
    private line: VirtualUart

    constructor(private chip: TM1652Model) {
        this.line = new VirtualUart(chip, time)
    }

    async sendFrame(frame: Buffer) {
        await this.line.sendFrame(frame)
        if (this.states.length < 20) this.states.push(stateOf(this.chip))
    }
}

const READING = "0000866d 1 3 2"

/** A TM1652 that, once it is given `showReading`, has the state `READING`. */
async function counterRig(
    options: Partial<TM1652Options> = {},
    chip = new TM1652Model(),
) {
    const uart = new WatchedUart(chip)
    const display = await startTM1652({
        uart,
        digits: 4,
        brightness: 0.2,
        current: 2,
        ...options,
    })
    return { chip, uart, display, view: () => stateOf(chip) }
}

test("every M5450 part is right within 3 s of a power cut, spare outputs too", async () => {
    const chips = [1, 2, 3, 4].map(seed => new M5450Model({ seed }))
    const pins = chips.map(chip => m5450Pins(chip, time))
    await (await startTSM5052(pins[0])).showNumber(42)
    await showReading(await startLTM8522(pins[1]), 13)
    await (await startM5481(pins[2])).showText("HI")
    const segments = [[1, 2, 3, 4, 5, 6, 7]]
    await showReading(
        await startM5450({ ...pins[3], outputs: 35, segments }),
        35,
    )
    for (const chip of chips) ok(!!outputsOf(chip), "something is lit")
    const lit = chips.map(outputsOf).join("/")
    for (const ms of [0, 700, 1300]) {
        for (const chip of chips) chip.powerOff(time.nowUs())
        await sleep(ms)
        for (const chip of chips) chip.powerOn(time.nowUs())
        await sleep(HEALING_MS)
        equal(chips.map(outputsOf).join("/"), lit)
    }
    for (const chip of chips) obeysSheet(chip)
})

test("so is one that only switches relays, and one that blinks", async () => {
    const relays = new M5450Model()
    const driver = await startM5481({
        ...m5450Pins(relays, time),
        segments: [],
    })
    await driver.setOutput(1, true)
    const { chip, display, view } = await meterRig({}, false)
    await showReading(display, 4)
    await display.field(2, 1).setBlink(true)
    const both = () => `${view()} ${relays.output(5)}`
    await keepsShowing(both, "00866d+ true|008600+ true")
    await healsAfter([0, 700], [chip, relays], time, both)
})

test("a TM1652 gets its digits, icons, duty and current back, and lights no garbage", async () => {
    const { chip, display, view } = await counterRig()
    await showReading(display, 33)
    equal(view(), READING)
    await healsAfter(CUTS_MS, [chip], time, view)
    obeysSheet(chip)
})

test("a line gets back its blinking, its own characters and what was written without power", async () => {
    const six = await counterRig({ digits: 6 }, new TM1652Model({ digits: 6 }))
    const meter = await meterRig()
    const line = await joinDisplays([six.display, meter.display])
    const view = () => toHex(six.chip.lit()) + meter.view()
    await line.defineCharacter("x", 0x01)
    await line.setBlink(true)
    for (const chip of [six.chip, meter.chip]) chip.powerOff(time.nowUs())
    await line.showText("x2345678x")
    for (const chip of [six.chip, meter.chip]) chip.powerOn(time.nowUs())
    await sleep(HEALING_MS + 100)
    await until("lit", () => view() === "015b4f666d7d077f01", 500)
    await until("dark", () => view() === "000000000000000000", 500)
})

const CUT_PARTS = ["bridge and display", "bridge", "display"]
CUT_PARTS.forEach(cut =>
    test(`behind an SC16IS750, a TM1652 is right within 3 s of a cut to the ${cut}`, async () => {
        const bridge = new SC16IS750Model()
        const chip = new TM1652Model()
        bridge.attach(chip)
        const uart = sc16is750Uart({ i2c: new VirtualI2C(bridge, time) })
        const { display, view } = await counterRig({ uart }, chip)
        await showReading(display, 33)
        await keepsShowing(view, READING)
        const chips = [bridge, chip].filter((_, i) =>
            cut.includes(i ? "display" : "bridge"),
        )
        await healsAfter(CUTS_MS, chips, time, view)
        equal(display.linkError(), undefined)

        for (const each of chips) each.powerCycle(time.nowUs())
        await display.showNumber(7)
        await sleep(HEALING_MS)
        equal(view(), "00000007 1 3 2", "a write straight after a cut")
        obeysSheet(chip)
    }),
)

test("with refreshMs 0 nothing is sent by itself, and refresh() sends all before it resolves", async () => {
    const meter = await meterRig({ refreshMs: 0 })
    const counter = await counterRig({ refreshMs: 0 })
    const line = await joinDisplays([meter.display, counter.display])
    await showReading(meter.display, 4)
    await showReading(counter.display, 33)
    const traffic = () =>
        `${meter.pins.clock.writes} ${counter.chip.frameCount}`
    for (const displays of [[meter.display, counter.display], [line]]) {
        for (const chip of [meter.chip, counter.chip])
            chip.powerCycle(time.nowUs())
        const before = traffic()
        await sleep(10000)
        equal(traffic(), before)
        for (const display of displays) await display.refresh()
        equal(meter.view(), "00866d+")
        equal(counter.view(), READING)
    }
    await throws(
        "RangeError",
        "refreshMs",
        async () => await counterRig({ refreshMs: 99 }),
    )
})

const ENABLES = [true, false]
ENABLES.forEach(hasEnable =>
    test(`a refresh changes no output of an M5450 ${hasEnable ? "with" : "without"} an enable`, async () => {
        const { chip, pins, display } = await meterRig({}, hasEnable)
        await showReading(display, 4)
        const outputs = outputsOf(chip)
        const latched: string[] = []
        let latches = chip.latchCount
        const setPin = () => {
            if (chip.latchCount > latches) latched.push(outputsOf(chip))
            latches = chip.latchCount
        }
        pins.clock.connect({ setPin }, "clock")
        await sleep(4500)
        await display.refresh()
        equal(latched.join("|"), [outputs, outputs, outputs].join("|"))
        obeysSheet(chip)
    }),
)

test("nor anything of a TM1652", async () => {
    const { uart, display } = await counterRig()
    await showReading(display, 33)
    uart.states = []
    await sleep(4500)
    await display.refresh()
    equal(uart.states.length, 6, "a data and a control frame each")
    for (const state of uart.states) equal(state, READING)
})

/** The next changes of `view` are `stepMs` apart. Returns what it gave. */
async function keepsPace(view: () => string, stepMs: number) {
    const seen: string[] = []
    let changedAt: number
    let before: string
    const hasChanged = () => view() !== before
    while (seen.length < 6) {
        before = view()
        await until("a change", hasChanged, 2 * stepMs)
        const tookMs = millis() - (changedAt ?? millis() - stepMs)
        ok(
            Math.abs(tookMs - stepMs) < 15,
            `a step of ${stepMs} took ${tookMs} ms`,
        )
        changedAt = millis()
        seen.push(view())
    }
    return seen.join("|")
}

test("refreshes neither restart nor delay a scroll, blinking or a colon", async () => {
    const { chip, display } = await counterRig({ refreshMs: 170 })
    const first = () => toHex(chip.lit()).slice(0, 2)
    await display.showText("1234567")
    equal(await keepsPace(first, 300), "5b|4f|66|6d|7d|07")
    await display.field(0, 3).showTime(1, 23, { blink: true })
    await keepsPace(first, 500)
    await display.showNumber(1234)
    await display.setBlink(true)
    await keepsPace(first, 250)
})

test("a refresh leaves kept content alone, and heals once there has been a write", async () => {
    const meter = await meterRig({ keepContent: true })
    const counter = await counterRig({ keepContent: true })
    await sleep(4500)
    await meter.display.refresh()
    await counter.display.refresh()
    equal(meter.chip.latchCount + counter.chip.frameCount, 0)
    await showReading(meter.display, 4)
    await showReading(counter.display, 33)
    await healsAfter(
        [100],
        [meter.chip, counter.chip],
        time,
        () => meter.view() + counter.view(),
    )
})

test("after a stray pulse, an M5450 without an enable is right from its next write on", async () => {
    const { chip, display, view } = await meterRig({ refreshMs: 0 }, false)
    await display.setOutput(4, true)
    for (const pulses of [1, 2, 17, 35]) {
        for (let i = 0; i < pulses; i++) chip.strayPulse(time.nowUs())
        ok(!chip.betweenFrames(), "out of step")
        await display.showNumber(1.5)
        equal(view(), "00866d+")
        await display.showNumber(7)
        equal(view(), "000007+")
    }
    obeysSheet(chip)
})

const WIRINGS = ["no enable", "an enable", "an enable that gates the clock"]
WIRINGS.forEach(wiring =>
    test(`and one with ${wiring} from its next refresh on`, async () => {
        const hasEnable = wiring !== "no enable"
        const { chip, display, view } = await meterRig(
            {},
            hasEnable,
            wiring.includes("gates"),
        )
        await showReading(display, 4)
        for (const writesFirst of [false, true]) {
            // Noise reaches a waiting chip only while its enable is low.
            if (hasEnable) chip.setPin("enable", 0, time.nowUs())
            chip.strayPulse(time.tick(10))
            if (hasEnable) chip.setPin("enable", 1, time.tick(10))
            ok(!chip.betweenFrames(), "out of step")
            if (writesFirst) await display.showNumber(888)
            if (writesFirst) await display.showNumber(1.5)
            await sleep(2050)
            equal(view(), "00866d+")
            await display.showNumber(7)
            equal(view(), "000007+")
            await display.showNumber(1.5)
        }
        obeysSheet(chip)
    }),
)

test("a TM1652 that lost a frame to noise is right within 3 s", async () => {
    const { chip, display, view } = await counterRig()
    await display.setOutput(33, true)
    chip.strayPulse(time.nowUs())
    await display.showNumber(1.5)
    ok(view() !== READING, "the frame is lost")
    await sleep(HEALING_MS)
    equal(view(), READING)
})

await runTests()
