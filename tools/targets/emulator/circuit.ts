import { LINES, type Line } from "../../../src/simulator/lines"
import { RELEASED } from "../../../src/virtual/chip"
import type { Rig } from "../../rig/rig"
import type { Pico } from "./pico"
import type { Drive } from "./pins"

export interface Circuit {
    /** The GPIO of each line, named as in a board definition: `HDSP_D0`. */
    wiring: Record<string, number>
    /** The TM1652 is behind an inverting transistor. */
    inverted?: boolean
}

const DATA_LINES = [0, 1, 2, 3, 4, 5, 6, 7].map(bit => `HDSP_D${bit}`)

const DRIVEN: Partial<Record<Drive, number>> = { low: 0, high: 1 }

/**
 * The level of a line that the Pico does not drive. The wiring guide's resistors outdo the
 * RP2040's own pulls, and the HDSP's model has its pull-ups built in.
 */
function restingLevel(name: string): number {
    if (name === "TM1652_TX" || name.endsWith("_ENABLE")) return 1
    return name === "M5450_CLOCK" ? 0 : RELEASED
}

function rigLines(name: string, { wiring }: Circuit): Line[] {
    if (name === "TM1652_TX") return ["sda"]
    if (name === "HDSP_CE" && !("HDSP_WR" in wiring)) return ["ce", "wr"]
    const line = name.replace(/^(M5450|HDSP)_/, "").toLowerCase()
    return LINES.filter(known => known === line)
}

/** Puts the chip models on the Pico's pins. */
export function connect(pico: Pico, rig: Rig, circuit: Circuit): void {
    const { wiring } = circuit
    const driveOf = (name: string): Drive => pico.drives[wiring[name]]
    // HDSP_DIRECTION turns a level shifter on D0 to D7. High, it passes the Pico's levels on.
    const hasShifter = "HDSP_DIRECTION" in wiring
    const isReading = (): boolean => driveOf("HDSP_DIRECTION") !== "high"

    function levelOf(name: string): number {
        const drive = driveOf(name)
        if (name === "TM1652_TX" && circuit.inverted)
            return drive === "high" ? 0 : 1
        if (hasShifter && DATA_LINES.includes(name) && isReading()) {
            if (drive in DRIVEN)
                rig.complain("The Pico and the level shifter both drive D0-D7.")
            return RELEASED
        }
        return DRIVEN[drive] ?? restingLevel(name)
    }

    const updates = new Map<number, () => void>()
    for (const [name, gpio] of Object.entries(wiring)) {
        const lines = rigLines(name, circuit)
        updates.set(gpio, () => {
            for (const line of lines)
                rig.setPin(line, levelOf(name), pico.micros)
            if (name === "HDSP_DIRECTION")
                for (const data of DATA_LINES) updates.get(wiring[data])?.()
        })
    }
    for (const update of updates.values()) update()
    pico.on("pin", gpio => updates.get(gpio)?.())

    // The byte is valid within 160 ns, long before a program can look.
    rig.models.hdsp253x.watchBus(byte => {
        if (byte !== RELEASED && hasShifter && !isReading())
            rig.complain("The HDSP and the level shifter both drive D0-D7.")
        DATA_LINES.forEach((name, bit) =>
            pico.setInput(wiring[name], byte >= 0 && ((byte >> bit) & 1) === 1),
        )
    })
}
