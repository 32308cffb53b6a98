import assert from "node:assert/strict"
import { after } from "node:test"
import { Hub } from "../../tools/bus/hub"
import type { JDBus, JDService } from "../../tools/jacdac"
import { findService } from "../../tools/bus/services"
import type { Part } from "../../tools/rig/picture"
import {
    startSimulator,
    type Simulator,
} from "../../tools/targets/simulator/simulator"
import { eventually } from "./wait"

export interface TestSimulator extends Simulator {
    bus: JDBus
    /** The display service with this instance name. */
    service(name: string): Promise<JDService>
    /** Waits until the part's model lights these segment bytes, or holds these character codes. */
    expectLit(part: Part, lit: number[]): Promise<void>
}

/**
 * Runs a DeviceScript entry point in the simulator until the calling test, suite or file ends.
 * Its pins reach `rig.models` if they come from src/simulator/probes; `messages()` is its log.
 * The ports are fixed, so only one can run at a time.
 */
export async function simulate(entry?: string): Promise<TestSimulator> {
    const hub = await Hub.open()
    const simulator = await startSimulator(hub, entry)
    after(() => simulator.stop().finally(() => hub.close()))
    const { bus } = simulator.client
    return {
        ...simulator,
        bus,
        service: name =>
            findService(bus, name).catch(error => {
                error.message += ` The VM's output:\n${simulator.vm.lastOutput()}`
                throw error
            }),
        expectLit: (part, lit) =>
            eventually(() =>
                assert.deepEqual(simulator.rig.picture(part).lit, lit),
            ),
    }
}
