import { rmSync } from "node:fs"
import { join } from "node:path"
import { UserError } from "../../command"
import type { Hub } from "../../bus/hub"
import { Tool } from "./tool"
import { connectClient } from "../../bus/client"
import { findService } from "../../bus/services"
import { PARTS } from "../../rig/picture"
import { Rig } from "../../rig/rig"
import { ROOT } from "../../toolchain"
import { keepBuild, restoreBuild } from "./build-cache"
import { ProbeReader } from "./probe-reader"
import type { Session } from "../target"

const VM_FLASH = join(ROOT, ".devicescript/flash/sim.bin")
const DEPLOYED = /^self-deployed/

export interface Simulator extends Session {
    rig: Rig
    vm: Tool
}

/** Compiles an entry point, given relative to the root, and runs it on a VM that joins the hub. */
export function startVm(entry: string): Tool {
    // Or the VM would first run the program that it ran last time.
    rmSync(VM_FLASH, { force: true })
    const built = restoreBuild(entry)
    const vm = new Tool("The DeviceScript simulator", [
        "run",
        built ?? entry,
        "--tcp",
    ])
    vm.on("line", line => {
        if (!built && DEPLOYED.test(line)) keepBuild(entry)
    })
    return vm
}

/** Starts the VM, with the chip models on the firmware's probes. */
export async function startSimulator(
    hub: Hub,
    entry = "src/main.ts",
): Promise<Simulator> {
    const client = await connectClient()
    const rig = new Rig("nominal")
    const reader = new ProbeReader(rig)
    hub.on("twinMessage", message => reader.receive(message))
    const vm = startVm(entry)
    const simulator: Simulator = {
        client,
        rig,
        vm,
        snapshot: () => rig.snapshot(),
        messages: () =>
            vm.log.flatMap(line => /^WASM> (.*)/.exec(line)?.[1] ?? []),
        failure: vm.failure,
        async stop() {
            await client.close()
            await vm.stop()
        },
    }
    try {
        await Promise.race([vm.waitForLine(DEPLOYED), simulator.failure])
    } catch (error) {
        await simulator.stop()
        throw error
    }
    return simulator
}

/** Starts the simulator firmware, and waits until all five displays are on the bus. */
export async function startReferenceSimulator(hub: Hub): Promise<Simulator> {
    const simulator = await startSimulator(hub)
    const { bus } = simulator.client
    const found = Promise.all(PARTS.map(part => findService(bus, part))).catch(
        ({ message }) => {
            const output = simulator.vm.lastOutput()
            throw new UserError(`${message} The simulator's output:\n${output}`)
        },
    )
    await Promise.race([found, simulator.failure])
    return simulator
}
