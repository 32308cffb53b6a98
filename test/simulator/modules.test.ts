import assert from "node:assert/strict"
import { after, test } from "node:test"
import { MadeUpClock, sleep } from "../../tools/targets/clock"
import { Simulator } from "../../tools/targets/simulator/simulator"
import { drawDisplay } from "../../tools/views/terminal/drawing"

const clock = new MadeUpClock()
const simulator = new Simulator(undefined, "test/simulator/modules.devs.ts", {
    clock,
})
after(() => simulator.stop())
await clock.passUntil(simulator.start())
const { rig } = simulator

const logged = (pattern: RegExp) =>
    simulator.console.lines.find(({ text }) => pattern.test(text))?.text
const expectLit = (name: string, lit: number[]) =>
    assert.deepEqual(rig.picture(name).lit, lit)
const drawn = (name: string) =>
    drawDisplay(rig.views().find(view => view.name === name)!).map(line =>
        line.trimEnd(),
    )

test("HDSPs in a line are one display, and reads answer from the models", () => {
    assert.equal(logged(/^read/), "read Two in one line!")
    assert.equal(rig.display("line").modules[0].chips[1].readCount, 8)
    // For the self test that begins now.
    rig.display("line").modules[0].chips[1].failSelfTest = true
})

test("the displays are those that the program starts, under their role names", () => {
    assert.deepEqual(
        rig.displays.map(({ name, part }) => `${name} ${part}`),
        [
            "mapped m5450",
            "relays m5481",
            "dimmed ltm8522",
            "SevenSegmentDisplay_2 tsm5052",
            "turned tm1652",
            "sechs Grüne tm1652",
            "time tm1652",
            "second tm1652",
            "mixed tm1652",
            "own tm1652",
            "line hdsp253x",
        ],
    )
})

test("a map of outputs gives digits, a colon and spare outputs", () => {
    assert.deepEqual(drawn("mapped"), [
        "mapped (M5450) 100%",
        " _",
        " _| o |_|",
        "|_ .o   |",
        "spare outputs on: 34",
    ])
    assert.equal(rig.model("mapped").output(35), true)
    assert.deepEqual(drawn("relays"), [
        "relays (M5481) 100%",
        "spare outputs on: 9",
    ])
})

test("a scrambled module that is turned over reads from left to right", () => {
    assert.deepEqual(drawn("turned").slice(1), [
        "     _ . _",
        "  |  _|  _| |_|",
        "  | |_   _|   |",
        "Turned upside down.",
    ])
    // A 1 that is turned over is E and F, here on SG4 and SG3 of grid 2.
    assert.equal(rig.model("turned").ram()[1] & 0xfe, 0x0c)
})

test("a point, a colon and an icon on one module are told apart", () => {
    const { lit, points, colons } = rig.picture("mixed")
    assert.deepEqual(lit, [0x06, 0xbf, 0x4f, 0x6d])
    assert.deepEqual(points, ["none", "low", "none", "none"])
    assert.deepEqual(colons, [{ after: 2, lit: [false, false] }])
    assert.equal(drawn("mixed").at(-1), "spare outputs on: 33")
})

test("an I²C bridge leads to its display", () =>
    expectLit("sechs Grüne", [0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d]))

test("each jacdacUart has a Serial server that leads to its own display", () => {
    expectLit("second", [0x66, 0x5b])
    expectLit("time", [0, 0x6f, 0x3f, 0x6d])
    assert.deepEqual(drawn("time").slice(1), [
        "     _     _   _",
        "    |_| o | | |_",
        "     _| o |_|  _|",
    ])
})

test("a dimmer sets the brightness", () => {
    expectLit("dimmed", [0, 0xdb, 0x6d])
    assert.equal(drawn("dimmed")[0], "dimmed (LTM-8522G) 25%")
})

test("a pin and a UART of the program's own are followed, and still used", () => {
    expectLit("SevenSegmentDisplay_2", [0x06, 0x07])
    expectLit("own", [0x07])
    assert.match(logged(/^own pin/), /true$/)
})

test("the self test reports a chip that fails it", async () => {
    await clock.passUntil(sleep(clock, 10_000))
    assert.equal(logged(/^self test/), "self test false")
    expectLit("line", [...Buffer.from("Two in one line!")])
})

test("after a reset, a Serial server is bound again at once", async () => {
    rig.powerCycle("second")
    await clock.passUntil(simulator.reboot())
    assert.equal(rig.picture("second").text, "42")
})

test("no rule was broken", () => assert.deepEqual(rig.violations(), []))
