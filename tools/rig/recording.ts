import { pictureOf, type Display } from "./display"
import type { Wire } from "./module"
import type { Picture } from "./picture"
import type { Rig } from "./rig"
import { formatVcd, type Level, type Waveform } from "./vcd"

// Longer than any pause within an update, shorter than a step of scrolling.
const QUIET_US = 60_000
// A display that the program updates all the time has no rest to wait for.
const LONGEST_WAIT_US = 1_000_000
// A VM that the computer held up sees one long step, in which its fibers had no turn.
const LONGEST_STEP_US = 20_000

/** What came of one write. */
export interface Outcome {
    picture: Picture
    violations: string[]
    vcd: string
    /** False if the display was sent nothing. */
    active: boolean
}

const asLevel = (level: number): Level =>
    level < 0 ? undefined : (level as 0 | 1)

/** Follows one display's pins from now until they come to rest. */
export class Recording {
    private readonly waveform: Waveform
    private readonly wires: Wire[]
    private active = false
    private quietUs = 0
    private waitedUs = 0
    private lastUs: number | undefined
    private onRest: ((outcome: Outcome) => void) | undefined

    constructor(
        private readonly rig: Rig,
        private readonly display: Display,
    ) {
        const { name, modules } = display
        this.wires = modules.flatMap(module => module.wires)
        this.waveform = {
            scope: name,
            timeBase: rig.timeBase,
            signals: modules.flatMap(module =>
                module.wires.map(wire => ({
                    name:
                        modules.length > 1
                            ? `${module.wiring.name}_${wire.signal}`
                            : wire.signal,
                    initial: asLevel(module.level(wire)),
                })),
            ),
            edges: [],
        }
        for (const module of modules) module.on("edge", this.onEdge)
        rig.on("time", this.onTime)
    }

    /** The wait is counted on the firmware's clock, so a slow computer cannot cut it short. */
    untilRest(): Promise<Outcome> {
        this.quietUs = this.waitedUs = 0
        return new Promise(resolve => (this.onRest = resolve))
    }

    stop(): void {
        for (const module of this.display.modules)
            module.off("edge", this.onEdge)
        this.rig.off("time", this.onTime)
    }

    private readonly onEdge = (
        wire: Wire,
        level: number,
        timeUs: number,
    ): void => {
        const signal = this.wires.indexOf(wire)
        // The driver of an own chip can take up a further pin at any time.
        if (signal >= 0)
            this.waveform.edges.push({ signal, level: asLevel(level), timeUs })
        if (!wire.selects) return
        this.active = true
        this.quietUs = 0
    }

    private readonly onTime = (timeUs: number): void => {
        const stepUs = Math.min(
            timeUs - (this.lastUs ?? timeUs),
            LONGEST_STEP_US,
        )
        this.lastUs = timeUs
        this.quietUs += stepUs
        this.waitedUs += stepUs
        if (
            !this.onRest ||
            (this.quietUs < QUIET_US && this.waitedUs < LONGEST_WAIT_US)
        )
            return
        this.stop()
        this.onRest({
            picture: pictureOf(this.display),
            violations: this.rig.violations(),
            vcd: formatVcd(this.waveform),
            active: this.active,
        })
    }
}
