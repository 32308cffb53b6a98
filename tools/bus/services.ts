// Finding and reading services. Runs in Node and in the bench page.
import {
    PACKET_REPORT,
    SRV_CHARACTER_SCREEN,
    SRV_DOT_MATRIX,
    SRV_RELAY,
    SRV_SEVEN_SEGMENT_DISPLAY,
    SystemReg,
    CMD_GET_REG,
    type JDBus,
    type JDService,
    type Packet,
} from "../jacdac"

const POLL_MS = 50
const ASK_AGAIN_MS = 500
const DISPLAY_CLASSES = [
    SRV_SEVEN_SEGMENT_DISPLAY,
    SRV_CHARACTER_SCREEN,
    SRV_DOT_MATRIX,
]

/** A service that is not on the bus, or does not answer. */
export class NoAnswer extends Error {}

/** Those of displays, and the relays beside them, which may be their controls. */
export function displayServices(bus: JDBus): JDService[] {
    const isDisplay = ({ serviceClass }: JDService): boolean =>
        DISPLAY_CLASSES.includes(serviceClass)
    return bus
        .services({ lost: false })
        .filter(service =>
            service.serviceClass === SRV_RELAY
                ? service.device.services().some(isDisplay)
                : isDisplay(service),
        )
}

/** The display services by their instance names, as far as those are known by now. Asks for the rest. */
export function namedServices(bus: JDBus): Map<string, JDService> {
    const named = new Map<string, JDService>()
    for (const service of displayServices(bus)) {
        const register = service.register(SystemReg.InstanceName)
        const age = bus.timestamp - register.lastGetTimestamp
        if (!register.data && age > ASK_AGAIN_MS) void register.sendGetAsync()
        const name = register.stringValue
        if (register.data && !named.has(name)) named.set(name, service)
    }
    return named
}

export function serviceNamed(bus: JDBus, name: string): JDService | undefined {
    return namedServices(bus).get(name)
}

/** Waits for the display service with this instance name, such as `ltm8522` or `ltm8522_text`. */
export async function findService(
    bus: JDBus,
    name: string,
    timeoutMs = 10_000,
): Promise<JDService> {
    const deadline = bus.timestamp + timeoutMs
    do {
        const service = serviceNamed(bus, name)
        if (service) return service
        await bus.delay(POLL_MS)
    } while (bus.running && bus.timestamp < deadline)
    throw new NoAnswer(`No Jacdac service is named ${name}.`)
}

/** Asks the device for a register. `JDRegister.refresh` gives up after 150 ms, too soon for a busy computer. */
export function readRegister(
    service: JDService,
    code: number,
    timeoutMs = 5000,
    cancel?: AbortSignal,
): Promise<Uint8Array> {
    const ask = (): Promise<void> => service.sendCmdAsync(CMD_GET_REG | code)
    return askUntilAnswered(service, code, ask, timeoutMs, cancel)
}

/** Calls `ask` now and then, until the device reports the register. */
export function askUntilAnswered(
    service: JDService,
    code: number,
    ask: () => Promise<void>,
    timeoutMs: number,
    cancel?: AbortSignal,
): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
        const finish = (): void => {
            unsubscribe()
            clearInterval(retry)
            clearTimeout(timeout)
            cancel?.removeEventListener("abort", giveUp)
        }
        const giveUp = (): void => {
            finish()
            const register = `0x${code.toString(16)}`
            reject(
                new NoAnswer(`The device did not report register ${register}.`),
            )
        }
        // The device's event, because a changed announcement replaces its service objects.
        const unsubscribe = service.device.subscribe(
            PACKET_REPORT,
            (report: Packet) => {
                if (report.serviceIndex !== service.serviceIndex) return
                if (report.serviceCommand !== (CMD_GET_REG | code)) return
                finish()
                resolve(report.data)
            },
        )
        const retry = setInterval(ask, ASK_AGAIN_MS)
        const timeout = setTimeout(giveUp, timeoutMs)
        cancel?.addEventListener("abort", giveUp)
        if (cancel?.aborted) giveUp()
        else void ask()
    })
}
