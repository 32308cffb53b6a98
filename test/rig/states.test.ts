import assert from "node:assert/strict"
import { before, test } from "node:test"
import type { Segments } from "../../tools/rig/picture"
import { drawDisplay } from "../../tools/views/terminal/drawing"
import { onMadeUpTime } from "./made-up"

const { simulator, rig, start, advance, press, view } = onMadeUpTime(
    "test/rig/states.devs.ts",
)
const picture = (name: string) => view(name).picture as Segments
const drawn = (name: string) =>
    drawDisplay(view(name)).map(row => row.trimEnd())
before(start)

test("a character that the program defines reads as itself", () => {
    assert.equal(picture("sign").text, "I ♥ Łódź")
    assert.equal(picture("lopsided").text, "7.175")
})

test("a view names its controls, which are neither displays nor stand-ins", () => {
    const { displays, peripherals } = JSON.parse(
        JSON.stringify(simulator.snapshot()),
    )
    const named = ({ name }: { name: string }) => name
    assert.deepEqual(displays.map(named), [
        "clock",
        "lopsided",
        "left",
        "right",
        "line",
        "sign",
    ])
    assert.deepEqual(
        displays.slice(3).map(({ services }: { services: object }) => services),
        [
            { digits: "right" },
            { digits: "line", blink: "line_blink", notice: "line_notice" },
            {
                text: "sign",
                blink: "sign_blink",
                notice: "sign_notice",
                selfTest: "sign_selftest",
            },
        ],
    )
    // GPIO 4 is the own chip's, and GPIO 5 the program's.
    assert.deepEqual(peripherals.map(named).sort(), ["GPIO5", "turn"])
})

test("a view says what it lacks, and a line what it is made of", () => {
    const facts = (name: string) => {
        const { title, colour, members, lacksModel, lacksDimmer } = view(name)
        return [title, colour, members, lacksModel, lacksDimmer].join("|")
    }
    assert.deepEqual(["clock", "left", "right", "line"].map(facts), [
        "clock (TM1652)|blue|||",
        "left (LTM-8522G)|green|||true",
        "right (own chip)|red||true|",
        "line (joined)|green|left,right|true|",
    ])
    assert.deepEqual(drawn("right").slice(1), [
        "     _",
        "|_| |_",
        "  |  _|",
        "No chip model: drawn from what send was given.",
    ])
})

test("a turned display reads the same throughout, and says that it is turned", async () => {
    const names = ["clock", "left", "right", "line", "lopsided"]
    const texts = ["12:47", "123.", "45", "123.45", "7.175"]
    const turned = () => names.filter(name => picture(name).turned)
    assert.deepEqual(turned(), ["clock"])
    assert.equal(drawn("clock").at(-1), "Turned upside down.")
    const seen = new Set<string>()
    rig.on("time", () => seen.add(picture("clock").text))

    await press("turn")
    assert.deepEqual(turned(), ["left", "right", "line"])
    assert.deepEqual(
        names.map(name => picture(name).text),
        texts,
    )
    // Upright, the LTM-8522G has the end of the number, upside down.
    assert.deepEqual(rig.model("left").lit(), [0x6d, 0xf4, 0x79])
    assert.deepEqual(picture("line").points, [
        "high",
        "high",
        "high",
        "high",
        "none",
    ])
    assert.match(simulator.console.lines.at(-1)!.text, /no LED for the point/)

    await press("turn")
    assert.deepEqual(turned(), ["clock"])
    assert.deepEqual(
        names.map(name => picture(name).text),
        texts,
    )
    assert.deepEqual([...seen], ["12:47"])
})

test("a power cut darkens each member of a line until its refresh", async () => {
    rig.powerCycle("line")
    assert.equal(picture("line").text, "     ")
    await advance(2100)
    assert.equal(picture("line").text, "123.45")
    assert.deepEqual(rig.violations(), [])
})
