// For a program that restarts for each piece of its work, which so has new parts, the whole heap and
// its own crashes. runs.ts reads the log.
import { restart } from "@devicescript/core"
import { readSetting, writeSetting } from "@devicescript/settings"

const LONGEST_RUN_MS = 600_000

/** The number of this run, from 1. */
export async function beginRun() {
    const number = (await readSetting<number>("run")) ?? 1
    await writeSetting("run", number + 1)
    console.log(`run ${number}`)
    setTimeout(() => {
        throw new Error("never ends")
    }, LONGEST_RUN_MS)
    return number
}

export function endRun() {
    console.log("passed")
    restart()
}

const names: string[] = []
const bodies: (() => Promise<void>)[] = []

export function test(name: string, body: () => Promise<void>) {
    names.push(name)
    bodies.push(body)
}

/** Runs one of the tests in each run. */
export async function runTests() {
    const index = (await beginRun()) - 1
    console.log(`${names.length} tests: ${names[index]}`)
    if (index < bodies.length) await bodies[index]()
    endRun()
}
