import { sleep } from "@devicescript/core"
import { localTime } from "../../../src"

function outcome(unixSeconds: unknown, zone: unknown) {
    try {
        return JSON.stringify(localTime(unixSeconds as number, zone as string))
    } catch (error) {
        return `${(error as Error).name}: ${(error as Error).message}`
    }
}

/** Logs what `localTime` gives or throws. */
export async function report(unixSeconds: unknown, zone: unknown) {
    console.log(`gives ${outcome(unixSeconds, zone)}`)
    await sleep(0)
}

/** The same for times of four bytes each, which take no heap. */
export async function reportAll(times: Buffer, zone: string) {
    for (let at = 0; at < times.length; at += 4)
        await report(times.getAt(at, "u32"), zone)
}
