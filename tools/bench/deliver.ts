import { UserError } from "../command"
import { BENCH_URL } from "../bus/ports"
import { SystemReg, type JDBus, type JDService } from "../jacdac"
import { findService, readRegister, serviceNamed } from "../bus/services"
import type { Write } from "../bus/writes"
import { NO_BOARD, PARTS, type Part, type Picture } from "../rig/picture"
import type { Outcome } from "../rig/recording"
import { readPicture } from "../targets/serial/serial"
import { requestReceipt } from "../targets/watch"

const BOARD_SEARCH_MS = 5000
const REST_MS = 30_000

/** Sends a write over Jacdac, and returns what it did to the part's chip model. */
export async function deliverToModel(
    bus: JDBus,
    part: Part,
    write: Write,
): Promise<Outcome> {
    const service = await findService(bus, write.service)
    const query = new URLSearchParams({
        part,
        deviceId: service.device.deviceId,
        serviceIndex: `${service.serviceIndex}`,
    })
    const signal = AbortSignal.timeout(REST_MS)
    const giveUp = (): never => {
        throw new UserError(
            signal.aborted
                ? `The pins of ${part} do not come to rest. Is another client writing to it?`
                : "The simulator stopped before the display was written.",
        )
    }
    const url = `${BENCH_URL}watch?${query}`
    const watching = await fetch(url, { signal }).catch(giveUp)
    await service.sendCmdAsync(write.command, write.data)
    await requestReceipt(service)
    return await watching.json().catch(giveUp)
}

/** Sends a write over Jacdac, and returns what the part's registers say after it. */
export async function deliverToBoard(
    bus: JDBus,
    part: Part,
    write: Write,
): Promise<Picture> {
    const find = (name: string): Promise<JDService> =>
        findService(bus, name, BOARD_SEARCH_MS).catch(() => {
            const present = PARTS.filter(other => serviceNamed(bus, other))
            if (!present.length) throw new UserError(NO_BOARD)
            throw new UserError(
                `The board's firmware has no service named ${name}. It has ${present.join(", ")}.`,
            )
        })
    const display = await find(part)
    const service = await find(write.service)
    await service.sendCmdAsync(write.command, write.data)
    // The first answer may be to another client's earlier question.
    await readRegister(service, SystemReg.Value)
    return await readPicture(display)
}
