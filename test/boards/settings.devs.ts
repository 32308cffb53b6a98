import { readSetting, writeSetting } from "@devicescript/settings"

async function report() {
    const city = await readSetting<string>("CITY")
    const level = await readSetting<number>("LEVEL")
    const long = await readSetting<string>("LONG", "")
    console.log(`${city} ${level} ${long.length}`)
}

await report()
await writeSetting("CITY", "Oslo")
await report()
