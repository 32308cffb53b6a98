// Stores settings just before the planned reboot, while another fiber leaves the runtime no turn.
import { millis, sleep } from "@devicescript/core"
import { readSetting, writeSetting } from "@devicescript/settings"
import { guardUptime } from "../../src"
import { setUptime } from "../vm/support/uptime"

async function keepBusy() {
    const end = millis() + 300
    while (millis() < end) await sleep(0)
}

await readSetting("first")
guardUptime(async () => await writeSetting("first", "kept one"))
guardUptime(async () => {
    keepBusy.start()
    await writeSetting("second", "kept two")
})
setUptime(4294967296 - 600000)
