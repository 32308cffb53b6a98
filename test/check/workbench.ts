import { PassThrough, Writable } from "node:stream"
import { bridgedBus } from "../../tools/bus/bus"
import { findService } from "../../tools/bus/services"
import { checkDisplay } from "../../tools/check/check"
import { Dialogue } from "../../tools/check/dialogue"
import { descriptorOf } from "../../tools/rig/parts"
import { Rig } from "../../tools/rig/rig"
import { compileWithProbes } from "../../tools/targets/simulator/instrument"
import { ProbedRun } from "../../tools/targets/simulator/run"
import { eventually } from "../support/wait"

const program = await compileWithProbes("test/check/parts.devs.ts")
const json = (value: unknown) => Buffer.from(JSON.stringify(value))

/** Nets for a module's wiring that no pin drives. */
export const [LOW, HIGH, BRIDGE] = [200, 201, 202]
/** Longer than the HDSP's self test, which a faulty bus can start. */
const LOOK_US = 10_000_000
const STILL_MS = 15

export type Workbench = Awaited<ReturnType<typeof workbench>>
export type User = (question: string) => string | Promise<string>

/** Runs one part's real driver with these options. The modules on its pins may be wired in any other way. */
export async function workbench(part: string, options: object = {}) {
    const rig = new Rig("nominal")
    const settings = { PART: json(part), OPTIONS: json(options) }
    const run = new ProbedRun({ ...program, settings }, rig, {})
    const { bus, receive } = bridgedBus(frame => run.send(frame))
    run.on("frame", receive)
    const edges: [number, number, number][] = []
    let [lookedUs, nowUs] = [0, 0]
    rig.on("edge", (net, level, timeUs) =>
        edges.push([net, level, lookedUs + timeUs]),
    )
    rig.on("time", timeUs => (nowUs = timeUs))
    const stop = () => Promise.all([run.stop(), bus.stop()])
    const log: string[] = []
    run.on("log", line => log.push(line))
    const display = await eventually(() => rig.display("mine"), 30_000).catch(
        async () => {
            await stop()
            throw new Error(
                `The program started no display:\n${log.slice(-9).join("\n")}`,
            )
        },
    )
    for (const name of Object.values(display.services))
        if (name) await findService(bus, name)

    /** Waits until no pin has moved for a while of the firmware's time. */
    function still(): Promise<void> {
        let [count, sinceMs] = [-1, 0]
        return new Promise(resolve =>
            run.on("time", function look(nowMs) {
                if (count !== edges.length)
                    [count, sinceMs] = [edges.length, nowMs]
                if (nowMs - sinceMs < STILL_MS) return
                run.off("time", look)
                resolve()
            }),
        )
    }

    return {
        bus,
        rig,
        still,
        wiring: display.modules[0].wiring,
        stop,

        /** Returns the function that looks at a module with this wiring. `BRIDGE` is the AND of `bridged`. */
        solder(wiring: object, bridged: number[] = []) {
            const [proper] = display.modules
            const soldered = { ...proper.wiring, ...wiring }
            const module = descriptorOf(soldered.part).build(soldered, 7)
            module.drive(LOW, 0, 0)
            module.drive(HIGH, 1, 0)
            let seen = 0
            return () => {
                for (const [net, level, timeUs] of edges.slice(seen)) {
                    module.drive(net, level, timeUs)
                    if (bridged.includes(net))
                        module.drive(
                            BRIDGE,
                            Number(
                                bridged.every(
                                    one => module.drivenLevel(one) === 1,
                                ),
                            ),
                            timeUs,
                        )
                }
                seen = edges.length
                lookedUs += LOOK_US
                module.advance(lookedUs + nowUs)
                return module.picture()
            }
        },

        /** Runs the check as on a board, which does not tell its part, unless the user does. Returns all that it said. */
        async check(user: User, part?: string) {
            const input = new PassThrough()
            let said = ""
            const output = new Writable({
                write(text, _, done) {
                    said += text
                    if (said.endsWith(" > "))
                        still()
                            .then(() => user(said.split("\n").at(-1)!))
                            .then(answer => input.write(`${answer}\n`))
                            .catch(error => input.destroy(error))
                    done()
                },
            })
            const { name, services } = display
            const isRight = await checkDisplay(
                bus,
                { name, part, services },
                new Dialogue(input, output),
            )
            return {
                isRight,
                said,
                verdict: said.slice(said.lastIndexOf("\n\n") + 2),
            }
        },
    }
}
