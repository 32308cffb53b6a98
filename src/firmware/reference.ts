import {
    Display,
    guardUptime,
    HDSP253xOptions,
    M5450FamilyOptions,
    M5481Options,
    startHDSP253x,
    startLTM8522,
    startM5481,
    startTM1652,
    startTSM5052,
    TM1652Options,
} from "../index"
import { clientHasWritten } from "../services/base"
import { runDemo } from "./demo"
import { DisplayMemory } from "./memory"
import { StoredRecord } from "./record"

/** The options of each part that a board has pins for. */
export interface Wiring {
    tsm5052?: M5450FamilyOptions
    ltm8522?: M5450FamilyOptions
    m5481?: M5481Options
    tm1652?: Partial<TM1652Options> & Pick<TM1652Options, "uart">
    hdsp253x?: HDSP253xOptions
}

/** Serves each part under its own name, in every way that it can be. */
async function startParts(
    wiring: Wiring,
    memory: DisplayMemory,
): Promise<Record<string, Display>> {
    const displays: Record<string, Display> = {}
    async function serve<Options extends object>(
        roleName: string,
        start: (options: Options) => Promise<Display>,
        defaults: Partial<Options>,
        wired: Partial<Options>,
    ): Promise<void> {
        if (wired)
            displays[roleName] = await start({
                roleName,
                // The chips have held it through the reboot.
                keepContent: memory.holds(roleName),
                ...defaults,
                ...wired,
            } as Options)
    }
    const { tsm5052, ltm8522, m5481, tm1652, hdsp253x } = wiring
    const characterScreen = true
    await serve("tsm5052", startTSM5052, { characterScreen }, tsm5052)
    await serve("ltm8522", startLTM8522, { characterScreen }, ltm8522)
    await serve("m5481", startM5481, { characterScreen }, m5481)
    await serve("tm1652", startTM1652, { characterScreen, digits: 4 }, tm1652)
    await serve("hdsp253x", startHDSP253x, { dotMatrix: true }, hdsp253x)
    return displays
}

/** Runs the demo, unless this is the start after a planned reboot and clients had written before it. */
export async function runReferenceFirmware(wiring: Wiring): Promise<void> {
    const memory = new DisplayMemory(new StoredRecord())
    await memory.load()
    const displays = await startParts(wiring, memory)
    // Only now: a DeviceScript client never sees a service that starts after the first announcement.
    await memory.restore(displays)
    guardUptime(async () => {
        if (clientHasWritten || memory.hasRestored) await memory.save()
    })
    if (memory.hasRestored) return
    const banner = displays["hdsp253x"]
    await runDemo(
        Object.values(displays).filter(display => display !== banner),
        banner,
    )
}
