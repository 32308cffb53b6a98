import assert from "node:assert/strict"
import { after } from "node:test"
import { connectClient } from "../../tools/bus/client"
import { Hub } from "../../tools/bus/hub"
import { findService } from "../../tools/bus/services"
import {
    Simulator,
    type SimulatorOptions,
} from "../../tools/targets/simulator/simulator"
import { eventually } from "./wait"

/** The ready firmware's displays. */
export const PARTS = ["tsm5052", "ltm8522", "m5481", "tm1652", "hdsp253x"]

/**
 * Runs a DeviceScript program on chip models until the calling test, suite or file ends. It needs no
 * port. Give a `hub` to put several programs on one bus.
 */
export async function simulate(
    entry = "src/main.ts",
    { hub = new Hub(), ...options }: SimulatorOptions & { hub?: Hub } = {},
) {
    const simulator = await Simulator.start(hub.join(), entry, options)
    const client = connectClient(hub.join())
    const stop = () => Promise.all([simulator.stop(), client.close()])
    after(stop)
    const { rig } = simulator
    const { bus } = client
    const messages = () => simulator.console.lines.map(({ text }) => text)
    const withOutput = (error: Error): never => {
        error.message += `\nThe program's output:\n${messages().slice(-20).join("\n")}`
        throw error
    }
    return {
        simulator,
        hub,
        bus,
        rig,
        messages,
        stop,
        /** The display service with this instance name. */
        service: (name: string) => findService(bus, name).catch(withOutput),
        /** Waits until the display's models light these segment bytes, or hold these character codes. */
        expectLit: (name: string, lit: number[]) =>
            eventually(() =>
                assert.deepEqual(rig.picture(name).lit, lit),
            ).catch(withOutput),
        /** Waits until the display reads so. */
        expectText: (name: string, text: string) =>
            eventually(() => assert.equal(rig.picture(name).text, text)).catch(
                withOutput,
            ),
        /** Waits until the program has logged such a line, and returns it. */
        logged: (pattern: RegExp, timeoutMs?: number) =>
            eventually(() => {
                const line = messages().find(line => pattern.test(line))
                if (line === undefined)
                    throw new Error(`Nothing like ${pattern} was logged.`)
                return line
            }, timeoutMs).catch(withOutput),
    }
}
