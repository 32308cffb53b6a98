// What the servers do that needs no client.
import * as ds from "@devicescript/core"
import { serveControls } from "../../../src"
import { BaseDisplay } from "../../../src/display/base"
import { queueNotice } from "../../../src/display/notices"
import { CharacterScreenServer } from "../../../src/services/character-screen"
import { limitWaitingAnswers, Runtime } from "../../../src/services/flood"
import { equal, throws } from "../../vm/support/expect"
import { test } from "../runs.devs"
import { ownChip, Recorder } from "./support.devs"

test("message reads the content, with the colon as it was last set", async () => {
    const { display } = await ownChip({ colon: true })
    const message = new CharacterScreenServer(display as BaseDisplay).message
    await display.showText("12:34")
    equal(message(), "12:34")
    await display.setColon(false)
    equal(message(), "1234")
    await display.showText("5678")
    await display.setColon(true)
    equal(message(), "56:78")
    await display.showTime(9, 5, { blink: true })
    await display.setIndicator(0, true)
    await display.setUpsideDown(true)
    await ds.sleep(600)
    equal(message(), " 9:05")
})

test("clients' notices are bounded on all displays together, and take their turns", async () => {
    const chips: Recorder[] = []
    const displays: BaseDisplay[] = []
    while (chips.length < 5) {
        const { chip, display } = await ownChip({ digits: 1 })
        chips.push(chip)
        displays.push(display as BaseDisplay)
    }
    const send = (text: string) =>
        displays.map(({ view }) => queueNotice(view, text, undefined, true))
    send("1")
    equal(send("2").indexOf(undefined), 4)
    const seen: string[] = []
    for (let turn = 0; turn < 4; turn++) {
        await ds.sleep(turn ? 3000 : 100)
        seen.push(chips.map(chip => chip.text()).join(""))
    }
    equal(seen.join("|"), "111  |2  11| 222 |     ")
})

test("controls need a roleName", async () => {
    const { display } = await ownChip()
    for (const wrong of [display, display.field(0, 1), undefined])
        await refuses(wrong as BaseDisplay)
})

async function refuses(display: BaseDisplay) {
    await throws("TypeError", "roleName", async () => serveControls(display))
}

test("fibers that are terminated while they send leave their places to others", async () => {
    const runtime = ds as Runtime
    let sends = 0
    runtime._serverSend = async () => {
        sends++
        await ds.sleep(1000)
    }
    limitWaitingAnswers()
    const answer = async () =>
        await runtime._serverSend(1, {
            serviceCommand: 1,
            payload: hex``,
        } as ds.Packet)
    for (let i = 0; i < 50; i++) {
        const fiber = answer.start()
        await ds.sleep(1)
        fiber.terminate()
    }
    equal(sends, 50)
})
