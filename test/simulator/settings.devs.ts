// Logs its settings, then changes some. It writes enough to make the store move to its second index.
import {
    deleteSetting,
    readSetting,
    writeSetting,
} from "@devicescript/settings"

const NAMES =
    "count overwritten deleted untouched edited dropped added WIFI_SSID"
const found: Record<string, unknown> = {}
for (const name of NAMES.split(" ")) found[name] = await readSetting(name)

for (let i = 1; i <= 300; i++) {
    await writeSetting("count", i)
    await readSetting("count")
}
for (const name of ["overwritten", "edited", "WIFI_SSID"])
    await writeSetting(name, "mine")
await deleteSetting("deleted")
await readSetting("count")
for (const name of Object.keys(found))
    if (found[name] !== undefined) console.log(`${name}=${found[name]}`)
console.log("done")
