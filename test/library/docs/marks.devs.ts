// What claims.ts puts round a line of an example, so that it knows when to look, and at which display.
import { sleep } from "@devicescript/core"
import { servicesOf } from "../../../tools/targets/simulator/probes/names.devs"

export async function beforeClaim(line: number, display: object) {
    // `startBench` has resolved by then.
    await sleep(400)
    const names = servicesOf(display)
    const name = names["SevenSegmentDisplay"] ?? names["CharacterScreen"]
    console.log(`before ${line} ${name}`)
    await sleep(20)
}

export async function afterClaim(line: number) {
    await sleep(1000)
    console.log(`after ${line}`)
    await sleep(20)
}
