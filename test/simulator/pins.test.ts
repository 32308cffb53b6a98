import assert from "node:assert/strict"
import { test } from "node:test"
import { BoardPins } from "../../tools/boards/board-pins"
import { Rig } from "../../tools/rig/rig"
import { PinCheck } from "../../tools/targets/simulator/pin-check"
import { stockBoards } from "../../tools/toolchain"
import { simulate } from "../support/simulator"

const boards = await stockBoards()
const { simulator, rig, logged } = await simulate(
    "test/simulator/pins.devs.ts",
    { peripherals: true },
)
await logged(/started/)

test("the LEDs of startLed are shown, though the simulator drives no pin for them", () => {
    const leds = simulator
        .snapshot()
        .peripherals!.filter(({ what }) => what === "LED")
    assert.deepEqual(
        leds.map(({ name, colours }) => `${name} ${colours}`),
        ["Led_0 #000000,#ff8000", "Led_1 #000000"],
    )
})

test("each pin that a Pico would refuse is reported once, with what holds it", () => {
    const absent = "the Raspberry Pi Pico offers no such pin"
    assert.deepEqual(
        rig.violations().toSorted(),
        [
            "startRelay (twice) cannot have GP2: startButton (before) holds it",
            `startRelay (absent) cannot have GPIO 40: ${absent}`,
            "the data pin of one (M5481) cannot have GP0: keepAwake() holds it",
            "the clock pin of one (M5481) cannot have GP2: startButton (before) holds it",
            "the enable pin of one (M5481) cannot have GP5: startButton (button_1) holds it",
            `the enable pin of two (M5481) cannot have GPIO 34: ${absent}`,
            "the tx pin of three (TM1652) cannot have GP7: startLed holds it",
            "startLed cannot have GP6: the clock pin of two (M5481) holds it",
            "the program cannot have GPIO 25: the status LED holds it",
            "the program cannot have GP20: the I²C bus holds it",
        ]
            .map(fault => `On the board, ${fault}.`)
            .sort(),
    )
})

const KEEP_AWAKE = { "log.pinTX": 0, "log.baud": 300 }
const pinsOf = (id?: string, servers = []) =>
    new BoardPins(
        { config: KEEP_AWAKE, servers },
        boards.find(board => board.id === id),
    )

test("on an ESP32, keepAwake takes no pin, and the board's own log keeps its", () => {
    const pins = pinsOf("esp32c3_bare")
    assert.equal(pins.fault("it", 0, true), undefined)
    assert.match(pins.fault("it", 21, true)!, /P21: the runtime's log holds/)
})

test("a pin that cannot drive is good for an input only", () => {
    const pins = pinsOf("esp32_bare")
    assert.equal(pins.fault("it", 34, false), undefined)
    assert.match(pins.fault("it", 34, true)!, /P34: it is an input only/)
})

test("a server may have a pin that the board offers to no program, but not one of the flash", () => {
    const faults = (kind: string, pin: number) =>
        pinsOf("esp32_bare", [{ kind, name: "x", config: { pin } }])
            .serverFaults
    assert.deepEqual(faults("Button", 0), [])
    assert.match(faults("Button", 6)[0], /GPIO 6: .* offers no such pin/)
    assert.match(faults("Buzzer", 35)[0], /input only/)
})

test("two dimmers on one PWM slice are a broken rule on a Pico only", () => {
    const servers = ["GP8", "GP9", "GP10"].map(pin => ({
        kind: "LightBulb",
        name: pin.toLowerCase(),
        config: { pin, dimmable: 1 },
    }))
    const violationsOn = (id: string) => {
        const rig = new Rig("nominal")
        const definitions = boards.filter(board => board.id === id)
        new PinCheck(rig, { config: {}, servers }, definitions)
        return rig.violations()
    }
    assert.match(
        `${violationsOn("pico")}`,
        /^On a Pico, startLightBulb \(gp8\) on GP8 and startLightBulb \(gp9\) on GP9 share PWM slice 4, [^(]*$/,
    )
    assert.deepEqual(violationsOn("esp32_bare"), [])
})

test("a program that names no board is told only what holds on any, or on which", () => {
    const pins = pinsOf()
    assert.equal(pins.fault("it", 34, true), undefined)
    assert.match(pins.fault("it", 0, true)!, /on a Pico, keepAwake\(\) holds/)
    for (const gpio of [49, -1, 1.5])
        assert.match(pins.fault("it", gpio, true)!, /no board has such a pin/)
})

test("no stock board is at odds with itself", () => {
    for (const board of boards) {
        const pins = new BoardPins({ config: {}, servers: [] }, board)
        const free = Object.values(pins.numbers).filter(
            gpio => !pins.fault("it", gpio, false),
        )
        assert.ok(free.length >= 2, board.id)
    }
})
