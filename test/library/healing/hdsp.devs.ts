// Power cuts and refreshes on the HDSP.
import { sleep } from "@devicescript/core"
import { HDSP253xDisplay, startHDSP253x } from "../../../src"
import { equal, obeysSheet, ok, toHex } from "../../vm/support/expect"
import { keepsShowing } from "../../vm/support/pictures"
import { HdspRig } from "../../vm/support/rigs"
import { runTests, test } from "../runs.devs"
import { HEALING_MS, healsAfter } from "./cuts.devs"

const HEART = "000a1f1f0e0400"
const RATED_LOAD = 160
/** The brightness, flash and blink. */
const VISIBLE_CONTROL = 0x1f
const FLASH_ON = 0x08

/** Each chip's control word, flashes and characters, with the rows of user characters. */
function stateOf({ chips }: HdspRig) {
    let state = ""
    for (const chip of chips) {
        state += ` ${chip.controlWord & VISIBLE_CONTROL} `
        if (chip.controlWord & FLASH_ON) state += toHex(chip.flashBits())
        for (const code of chip.characters())
            state +=
                code < 0x80
                    ? String.fromCharCode(code)
                    : toHex(chip.udcRows(code & 0xf))
    }
    return state
}

async function showEverything(display: HDSP253xDisplay) {
    await display.defineCharacter("♥", [0, 10, 31, 31, 14, 4, 0])
    await display.showText("♥ 21°", { align: "right" })
    await display.setFlash(1, true)
    await display.setBlink(true)
    await display.setBrightness(0.4)
}

/** 232 dots, which the heat guard has to dim. */
async function showHotPicture(display: HDSP253xDisplay) {
    const columns = Buffer.alloc(40)
    columns.fillAt(0, 40, 0x7f)
    for (let cell = 0; cell < 8; cell++) columns[cell * 5] = 1 << (cell & 3)
    await display.showDots(columns)
}

async function cutPower(rig: HdspRig) {
    for (const chip of rig.chips) chip.powerCycle(rig.time.nowUs())
    await sleep(HEALING_MS)
}

test("a line of two is right within 3 s of a power cut to either or both", async () => {
    const rig = new HdspRig("wr flash reset", 2)
    await showEverything(await startHDSP253x(rig.options))
    const view = () => stateOf(rig)
    ok(view().includes(HEART), "a user character")
    await healsAfter([0, 1300], rig.chips, rig.time, view)
    await healsAfter([700], [rig.chips[1]], rig.time, view)
    for (const chip of rig.chips) obeysSheet(chip)
})

test("so is one on the fewest pins, with a blinking field", async () => {
    const rig = new HdspRig("")
    const display = await startHDSP253x(rig.options)
    await display.showText("abc")
    await display.field(1, 1).setBlink(true)
    await keepsShowing(() => stateOf(rig), " 0 abc     | 0 a c     ")
    await healsAfter([0, 700, 4600], rig.chips, rig.time, () => stateOf(rig))
    obeysSheet(rig.chips[0])
})

test("glyphs and flashes that were not in use at the cut are right when they are next shown", async () => {
    const rig = new HdspRig()
    const display = await startHDSP253x(rig.options)
    await display.defineCharacter("♥", [0, 10, 31, 31, 14, 4, 0])
    await display.showText("♥é°")
    await display.setFlash(0, true)
    const before = stateOf(rig)
    await display.setFlash(0, false)
    await display.showText("plain")
    await cutPower(rig)
    await display.showText("♥é°")
    await display.setFlash(0, true)
    equal(stateOf(rig), before)
})

test("a hot picture comes back without a moment over the rated load", async () => {
    const rig = new HdspRig()
    const [chip] = rig.chips
    await showHotPicture(await startHDSP253x(rig.options))
    const before = stateOf(rig)
    for (let cut = 0; cut < 4; cut++) {
        await cutPower(rig)
        equal(stateOf(rig), before)
    }
    ok(chip.peakLoad <= RATED_LOAD, `a load of ${chip.peakLoad}`)
})

/** No cycle of a refresh by the timer, or of one by a call, changes anything. */
async function refreshesUnseen(rig: HdspRig, display: HDSP253xDisplay) {
    const before = stateOf(rig)
    let other = before
    rig.afterEachCycle(() => {
        if (other === before) other = stateOf(rig)
    })
    const cycles = rig.writeCycles()
    await sleep(2500)
    ok(rig.writeCycles() > cycles, "a refresh by the timer")
    await display.refresh()
    equal(other, before)
    obeysSheet(rig.chips[0])
}

test("no cycle of a refresh can be seen", async () => {
    const rig = new HdspRig()
    const display = await startHDSP253x(rig.options)
    await showEverything(display)
    await refreshesUnseen(rig, display)
})

test("nor in a hot picture, which stays dimmed", async () => {
    const rig = new HdspRig()
    const display = await startHDSP253x(rig.options)
    await showHotPicture(display)
    equal(rig.chips[0].brightness(), 0.53)
    await refreshesUnseen(rig, display)
})

test("with refreshMs 0 no pin moves by itself, and refresh() sends all before it resolves", async () => {
    const rig = new HdspRig()
    const display = await startHDSP253x({ ...rig.options, refreshMs: 0 })
    await showEverything(display)
    const before = stateOf(rig)
    const writes = rig.pinWrites()
    await cutPower(rig)
    await sleep(10000)
    equal(rig.pinWrites(), writes)
    await display.refresh()
    equal(stateOf(rig), before)
})

test("a refresh leaves kept content alone, and heals once there has been a write", async () => {
    const rig = new HdspRig()
    const display = await startHDSP253x({ ...rig.options, keepContent: true })
    await sleep(4500)
    await display.refresh()
    equal(rig.writeCycles(), 0)
    await display.showText("new")
    await cutPower(rig)
    equal(stateOf(rig), " 0 new     ")
})

test("a refresh waits for a self test", async () => {
    const rig = new HdspRig("wr flash reset rd direction")
    const display = await startHDSP253x(rig.options)
    await showEverything(display)
    const before = stateOf(rig)
    let hasPassed: boolean
    const selfTest = async () => {
        hasPassed = await display.selfTest()
    }
    selfTest.start()
    await sleep(4500)
    await display.refresh()
    equal(stateOf(rig), before)
    await sleep(100)
    equal(hasPassed, true)
    obeysSheet(rig.chips[0])
})

test("and for a lamp test", async () => {
    const rig = new HdspRig()
    const [chip] = rig.chips
    const display = await startHDSP253x({ ...rig.options, refreshMs: 500 })
    await display.showText("lamp")
    const lampTest = async () => await display.lampTest(1500)
    lampTest.start()
    await sleep(100)
    await keepsShowing(() => `${chip.litDots()} ${chip.brightness()}`, "280 1")
    await sleep(400)
    equal(stateOf(rig), " 0 lamp    ")
})

await runTests()
