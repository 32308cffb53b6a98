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

/**
 * Serves each part under its own name, in every way that it can be. Runs the demo, unless this is
 * the start after a planned reboot and clients had written before it.
 */
export async function runReferenceFirmware(wiring: Wiring): Promise<void> {
    const memory = new DisplayMemory(new StoredRecord())
    guardUptime(async () => {
        if (clientHasWritten || memory.hasRestored) await memory.save()
    })
    await memory.load()

    async function serve<Options extends object>(
        roleName: string,
        start: (options: Options) => Promise<Display>,
        defaults: Partial<Options>,
        pins: Partial<Options>,
    ): Promise<Display> {
        if (!pins) return undefined
        const display = await start({
            roleName,
            ...defaults,
            ...pins,
        } as Options)
        await memory.add(roleName, display)
        return display
    }

    const characterScreen = true
    const counters = [
        await serve(
            "tsm5052",
            startTSM5052,
            { characterScreen },
            wiring.tsm5052,
        ),
        await serve(
            "ltm8522",
            startLTM8522,
            { characterScreen },
            wiring.ltm8522,
        ),
        await serve("m5481", startM5481, { characterScreen }, wiring.m5481),
        await serve(
            "tm1652",
            startTM1652,
            { characterScreen, digits: 4 },
            wiring.tm1652,
        ),
    ].filter(display => !!display)
    const banner = await serve(
        "hdsp253x",
        startHDSP253x,
        { dotMatrix: true },
        wiring.hdsp253x,
    )
    if (!memory.hasRestored) await runDemo(counters, banner)
}
