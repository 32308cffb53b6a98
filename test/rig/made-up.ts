import { after } from "node:test"
import { MadeUpClock, sleep } from "../../tools/targets/clock"
import { Simulator } from "../../tools/targets/simulator/simulator"

/** A program on made-up time, for tests that need more of the bench than `startBench` gives. Call `start` first. */
export function onMadeUpTime(program: string) {
    const clock = new MadeUpClock()
    const options = { clock, peripherals: true }
    const simulator = new Simulator(undefined, program, options)
    after(() => simulator.stop())
    const advance = (ms: number) => clock.passUntil(sleep(clock, ms))
    return {
        simulator,
        rig: simulator.rig,
        advance,
        async start() {
            const starting = simulator.start()
            await Promise.all([starting, clock.passUntil(starting)])
            while (simulator.peripherals?.isAwaited) await advance(100)
        },
        async press(name: string) {
            await clock.passUntil(simulator.work({ name }))
            await advance(200)
        },
        view: (name: string) =>
            simulator.snapshot().displays.find(view => view.name === name)!,
    }
}
