// What a user may add to a board's main program. It shares the store with the firmware's record.
import { readSetting, writeSetting } from "@devicescript/settings"
import { guardUptime } from "../../src"

const reboots = await readSetting("reboots", 0)
console.log(`planned reboots: ${reboots}`)
guardUptime(async () => await writeSetting("reboots", reboots + 1))
