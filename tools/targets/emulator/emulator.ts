import {
    setImmediate as breathe,
    setTimeout as delay,
} from "node:timers/promises"
import type { Link } from "../../bus/link"
import { ProgramConsole } from "../console"
import { StandIns } from "../stand-ins"
import type { Target } from "../target"
import { Announcer } from "./announcer"
import type { EmulatedBoard } from "./board"
import type { Firmware } from "./firmware"

const SLICE_MICROS = 1000
/** The runtime starts its program after 1.1 s. */
const BOOT_MICROS = 2_000_000
const NO_DISPLAYS =
    "No chip model is on the pins. They are found by running the program alone on the bench, " +
    "where it started no display. Start the displays before waiting for a role."

/** Runs the board in slices, no faster than the wall clock, until `stop` aborts. */
async function keepRunning(
    board: EmulatedBoard,
    link: Link,
    stop: AbortSignal,
): Promise<never> {
    const { pico } = board
    const announcer = new Announcer(frame => link.send(frame))
    link.on("frame", frame => pico.send(frame))
    pico.on("frame", frame => {
        announcer.hear(frame, pico.micros, performance.now())
        link.send(frame)
    })
    let dueMs = performance.now()
    while (!stop.aborted) {
        board.run(SLICE_MICROS)
        const nowMs = performance.now()
        announcer.repeatOverdue(pico.micros, nowMs)
        // Lost time is made up only within a few slices, so the displays never race.
        dueMs = Math.max(dueMs + SLICE_MICROS / 1000, nowMs - 10)
        await (dueMs > nowMs ? delay(dueMs - nowMs) : breathe())
    }
    return new Promise(() => {})
}

/** Boots the board, with its USB port as a client of the hub. */
export function startEmulator(
    link: Link,
    { board, program, survey, warnings }: Firmware,
): Target {
    const { pico, rig } = board
    const output = new ProgramConsole()
    for (const text of warnings) output.add({ level: "warning", text })
    pico.on("log", line => output.addLog(line, program.debug))
    const standIns = new StandIns(
        rig,
        frame => pico.send(frame),
        () => pico.micros,
    )
    // Here a dimmer can be the board's own PWM, which must keep its role.
    survey.wirings.filter(wiring => "role" in wiring).forEach(standIns.add)
    pico.on("frame", frame => standIns.receive(frame))
    board.run(BOOT_MICROS)
    const stopping = new AbortController()
    return {
        rig,
        snapshot: () => ({
            source: rig.timeBase,
            displays: rig.views(),
            violations: rig.violations(),
            console: output.lines,
            crash: output.crash,
            problem:
                rig.displays.length || survey.unmodelled.length
                    ? undefined
                    : NO_DISPLAYS,
        }),
        failure: keepRunning(board, link, stopping.signal),
        async stop() {
            stopping.abort()
            link.close()
            await standIns.close()
        },
    }
}
