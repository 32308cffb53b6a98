import { BENCH_URL } from "../bus/ports"
import { findService } from "../bus/services"
import type { Write } from "../bus/writes"
import { UserError } from "../command"
import type { JDBus } from "../jacdac"
import type { Outcome } from "../rig/recording"
import { requestReceipt } from "../targets/watch"

const REST_MS = 30_000

/** Sends writes over Jacdac, and returns what they did to the display's chip models. With none, it only looks. */
export async function deliverToModel(
    bus: JDBus,
    name: string,
    writes: Write[],
): Promise<Outcome> {
    const services = await Promise.all(
        writes.map(write => findService(bus, write.service)),
    )
    const [first] = services
    const query = new URLSearchParams({
        name,
        ...(first && {
            deviceId: first.device.deviceId,
            serviceIndex: `${first.serviceIndex}`,
        }),
    })
    const signal = AbortSignal.timeout(REST_MS)
    const giveUp = (): never => {
        throw new UserError(
            signal.aborted
                ? "The program does not answer."
                : "The program stopped before the display was written.",
        )
    }
    const watching = await fetch(`${BENCH_URL}watch?${query}`, {
        signal,
    }).catch(giveUp)
    for (const [index, { command, data }] of writes.entries())
        await services[index].sendCmdAsync(command, data)
    if (first) await requestReceipt(first)
    return await watching.json().catch(giveUp)
}
