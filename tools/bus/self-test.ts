// Runs in Node and in the bench page.
import { RelayReg, SystemReg, type JDBus, type JDService } from "../jacdac"
import { findService, NoAnswer, readRegister } from "./services"
import { controlOf, relayWrite, type Services } from "./writes"

const POLL_MS = 200
/** The test takes under 10 s, but an emulated board is slower. */
const LONGEST_TEST_MS = 120_000

async function verdictOf(service: JDService): Promise<boolean | undefined> {
    const status = await readRegister(service, SystemReg.StatusCode)
    if (status.some(Boolean)) return false
    const variant = await readRegister(service, SystemReg.ClientVariant)
    const hint = new URLSearchParams(new TextDecoder().decode(variant))
    return hint.get("verdict") === "1" ? true : undefined
}

/** Runs an HDSP's self test to its end, and returns whether it passed. Without read cycles nobody can tell. */
export async function runSelfTest(
    bus: JDBus,
    services: Services,
): Promise<boolean | undefined> {
    const name = controlOf(services, "selfTest")
    const service = await findService(bus, name)
    const { command, data } = relayWrite(name, true)
    const deadline = bus.timestamp + LONGEST_TEST_MS
    await service.sendCmdAsync(command, data)
    for (let hasBegun = false; bus.timestamp < deadline;) {
        await bus.delay(POLL_MS)
        const [isRunning] = await readRegister(service, RelayReg.Active)
        // A reset opens the relay too, and replaces the device's services.
        if (service !== service.device.service(service.serviceIndex))
            throw new NoAnswer("The board was reset during the self test.")
        if (isRunning) hasBegun = true
        else if (!hasBegun) await service.sendCmdAsync(command, data)
        else return await verdictOf(service)
    }
    throw new NoAnswer("The self test did not end.")
}
