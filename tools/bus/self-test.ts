// Runs in Node and in the bench page.
import { RelayReg, SystemReg, type JDBus } from "../jacdac"
import { findService, NoAnswer, readRegister } from "./services"
import { controlOf, relayWrite, type Services } from "./writes"

const POLL_MS = 200
/** The test takes under 10 s, but an emulated board is slower. */
const LONGEST_TEST_MS = 120_000

/**
 * Runs an HDSP's self test to its end. Returns false if the board reports a failure, which it can
 * only find with read cycles.
 */
export async function runSelfTest(
    bus: JDBus,
    services: Services,
): Promise<boolean> {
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
        else {
            const status = await readRegister(service, SystemReg.StatusCode)
            return status.every(byte => !byte)
        }
    }
    throw new NoAnswer("The self test did not end.")
}
