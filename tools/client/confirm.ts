// A program's servers send no ACK. So a write counts as taken once a question that follows it is answered.
import type { Session } from "../bench/attach"
import { askUntilAnswered, findService, readRegister } from "../bus/services"
import type { Write } from "../bus/writes"
import { CMD_GET_REG, SystemReg } from "../jacdac"

/** Short, since a later write may be waiting to replace this one. */
const ATTEMPT_MS = 2000
/** A display's brightness, and a relay's state. */
const QUESTION = SystemReg.Intensity

/** For a write that must not be repeated. Throws NoAnswer. */
export async function sendOnce(
    { bus, ended }: Session,
    { service: name, command, data }: Write,
): Promise<void> {
    const service = await findService(bus, name)
    await service.sendCmdAsync(command, data)
    await readRegister(service, QUESTION, undefined, ended)
}

/**
 * For writes to one service. It repeats them with the question, or a board that was starting would
 * answer without having had them. Throws NoAnswer.
 */
export async function sendUntilTaken(
    { bus, ended }: Session,
    writes: Write[],
): Promise<void> {
    const service = await findService(bus, writes[0].service, ATTEMPT_MS)
    const ask = async (): Promise<void> => {
        for (const { command, data } of writes)
            await service.sendCmdAsync(command, data)
        await service.sendCmdAsync(CMD_GET_REG | QUESTION)
    }
    await askUntilAnswered(service, QUESTION, ask, ATTEMPT_MS, ended)
}
