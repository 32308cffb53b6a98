import { resolve } from "node:path"
import { loadBoard } from "../../boards/board"
import { withProgram } from "../../boards/program-store"
import { warnings } from "../../boards/warnings"
import { FIRST_OTHER_NET } from "../../rig/net"
import type { Wiring } from "../../rig/wiring"
import { compile, projectRoot, type Program } from "../../toolchain"
import { sourceOf } from "../../wiring-file"
import { survey, type Survey } from "../simulator/survey"
import { EmulatedBoard } from "./board"
import type { Inputs } from "./inputs"

export interface Firmware {
    board: EmulatedBoard
    program: Program
    survey: Survey
    warnings: string[]
}

/** The displays on a pin or a UART that exists only inside the program. */
function outOfReach(wirings: Wiring[]): string[] {
    const known = wirings.flatMap(wiring => ("net" in wiring ? wiring.net : []))
    return wirings.flatMap(wiring => {
        if (!("data" in wiring || "uart" in wiring)) return []
        const nets = "uart" in wiring ? [wiring.uart.net] : [wiring.data].flat()
        return nets.some(net => net >= FIRST_OTHER_NET && !known.includes(net))
            ? `Warning: ${wiring.name} is on a pin or UART of the program's own making, which the emulator cannot see.`
            : []
    })
}

/**
 * A Pico whose flash holds what `bundle` would write, unmodified. Such a build cannot say what it
 * starts, so the program first runs on the bench for `surveySeconds` to find its wiring.
 */
export async function loadFirmware(
    { runtime, bootrom }: Inputs,
    entry: string,
    { usbHost, surveySeconds }: { usbHost: boolean; surveySeconds: number },
): Promise<Firmware> {
    const pico = loadBoard("pico")
    const source = await sourceOf(resolve(projectRoot(), entry), pico)
    const program = await compile(source.entry, { ...source, stamped: true })
    const found = await survey(entry, surveySeconds)
    const flash = withProgram(runtime, program)
    return {
        board: new EmulatedBoard({
            flash,
            bootrom,
            usbHost,
            displays: found.wirings,
        }),
        program,
        survey: found,
        warnings: [
            ...warnings(pico, program),
            ...outOfReach(found.wirings),
            ...found.unmodelled.map(
                name =>
                    `Warning: ${name} has no chip model, so the emulator cannot see it.`,
            ),
        ],
    }
}
