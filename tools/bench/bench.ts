import { connectClient } from "../bus/client"
import { Hub } from "../bus/hub"
import type { SimulatedSensor } from "../bus/simulated-sensor"
import type { JDBus } from "../jacdac"
import { Recording, type Outcome } from "../rig/recording"
import type { Target } from "../targets/target"
import { watchWrite } from "../targets/watch"
import type { BenchServer } from "../views/page/server"
import type { Subject } from "../views/subject"
import { beforeEnding } from "./lifetime"
import { addSensors } from "./sensors"

export type StartTarget = (hub: Hub) => Promise<Target>

export interface BenchOptions {
    allowOrigin?: string[]
    simulate?: SimulatedSensor[]
}

/** A target on the hub, and the server that tells of it. */
export interface Bench extends Subject {
    hub: Hub
    failure: Promise<never>
    close(): Promise<void>
}

/** The next write to the service that the query names or, without one, the display as it is. */
function watch(
    bus: JDBus,
    { rig }: Target,
    query: URLSearchParams,
    cancel: AbortSignal,
): Promise<Outcome> | undefined {
    const display = rig?.displays.find(({ name }) => name === query.get("name"))
    if (!rig || !display) return undefined
    const deviceId = query.get("deviceId")
    if (deviceId)
        return watchWrite(
            bus,
            rig,
            display,
            { deviceId, serviceIndex: Number(query.get("serviceIndex")) },
            cancel,
        )
    const recording = new Recording(rig, display)
    cancel.addEventListener("abort", () => recording.stop())
    return recording.untilRest()
}

/** Takes the hub's ports, then starts the target. The server has its port already. */
export async function openBench(
    server: BenchServer,
    start: StartTarget,
    { allowOrigin, simulate = [] }: BenchOptions = {},
): Promise<Bench> {
    // jacdac-ts talks through it.
    console.debug = () => {}
    const hub = new Hub()
    const client = connectClient(hub.join())
    let target: Target | undefined
    const close = async (): Promise<void> => {
        forget()
        server.close()
        await Promise.all([target?.stop(), client.close()])
        hub.close()
    }
    const forget = beforeEnding(close)
    try {
        await hub.listen(allowOrigin)
        const withSensors = addSensors(client.bus, simulate)
        const started = (target = await start(hub))
        const bench: Bench = {
            hub,
            ...withSensors(started),
            watch: (query, cancel) => watch(client.bus, started, query, cancel),
            failure: started.failure,
            close,
        }
        server.serve(bench)
        return bench
    } catch (error) {
        await close()
        throw error
    }
}
