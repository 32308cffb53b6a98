import { Rig } from "../../rig/rig"
import { Stillness } from "../../rig/stillness"
import type { Wiring } from "../../rig/wiring"
import { ProgramConsole } from "../console"
import { compileWithProbes } from "./instrument"
import { ProbedRun } from "./run"

/** A program that never rests takes about as long here as on a board. */
const LONGEST_WAIT_MS = 8000

export interface Survey {
    /** Of all that pins alone can show. */
    wirings: Wiring[]
    /** The displays with an own chip in them, which only the probes can see. */
    unmodelled: string[]
    stillness: Stillness
    /** The program's last words, if it stopped with an error. */
    crash: string[]
}

/** Finds out what a program starts, by running it alone on the bench for `seconds` of its time, at full speed. */
export async function survey(entry: string, seconds: number): Promise<Survey> {
    const program = await compileWithProbes(entry)
    const rig = new Rig("nominal")
    const stillness = new Stillness(rig)
    const output = new ProgramConsole()
    // A program that restarts says it all again.
    const wirings = new Map<string, Wiring>()
    const unmodelled = new Set<string>()
    rig.on("added", wiring => {
        wirings.set(JSON.stringify(wiring), wiring)
        for (const { name, lacksModel } of rig.views())
            if (lacksModel) unmodelled.add(name)
    })
    const run = new ProbedRun(program, rig, { madeUpTime: true })
    run.on("log", line => output.addLog(line, program.debug))
    const deadline = Date.now() + LONGEST_WAIT_MS
    const crashed = await new Promise<boolean>((resolve, reject) => {
        run.on("error", reject)
        run.on("ended", code => code && resolve(true))
        run.on("time", ms => {
            stillness.look(ms * 1000)
            if (ms > seconds * 1000 || Date.now() > deadline) resolve(false)
        })
    }).finally(() => run.stop())
    output.endReport()
    const crash = crashed ? output.lines.slice(-12).map(({ text }) => text) : []
    const modelled = [...wirings.values()].filter(
        wiring => !("name" in wiring && unmodelled.has(wiring.name)),
    )
    return { wirings: modelled, unmodelled: [...unmodelled], stillness, crash }
}
