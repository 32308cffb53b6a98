import type { Line } from "../../src/simulator/lines"
import type { Part, Picture } from "./picture"
import type { Rig } from "./rig"
import { formatVcd, type Edge, type Level, type Waveform } from "./vcd"
import { SELECT_LINE, WIRING } from "./wiring"

// Longer than any pause within an update, shorter than a step of scrolling.
const QUIET_US = 60_000
// A VM that the computer held up sees one long step, in which its fibers had no turn.
const LONGEST_STEP_US = 20_000

/** What came of one write. */
export interface Outcome {
    picture: Picture
    violations: string[]
    vcd: string
    /** False if the part was sent nothing. */
    active: boolean
}

const asLevel = (level: number): Level =>
    level < 0 ? undefined : (level as 0 | 1)

/** Follows one part's pins from now until they come to rest. */
export class Recording {
    private readonly waveform: Waveform
    private readonly lines: Line[]
    private active = false
    private quietUs = 0
    private lastUs: number | undefined
    private onRest: ((outcome: Outcome) => void) | undefined

    constructor(
        private readonly rig: Rig,
        private readonly part: Part,
    ) {
        const pins = Object.entries(WIRING[part])
        this.lines = pins.map(([, line]) => line)
        this.waveform = {
            scope: part,
            timeBase: rig.timeBase,
            signals: pins.map(([name, line]) => ({
                name,
                initial: asLevel(rig.level(line)),
            })),
            edges: [],
        }
        rig.on("edge", this.onEdge).on("time", this.onTime)
    }

    /** The wait is counted on the firmware's clock, so a slow computer cannot cut it short. */
    untilRest(): Promise<Outcome> {
        this.quietUs = 0
        return new Promise(resolve => (this.onRest = resolve))
    }

    stop(): void {
        this.rig.off("edge", this.onEdge).off("time", this.onTime)
    }

    private readonly onEdge = (
        line: Line,
        level: number,
        timeUs: number,
    ): void => {
        const signal = this.lines.indexOf(line)
        const edge: Edge = { signal, level: asLevel(level), timeUs }
        if (signal >= 0) this.waveform.edges.push(edge)
        if (line !== SELECT_LINE[this.part]) return
        this.active = true
        this.quietUs = 0
        this.lastUs = timeUs
    }

    private readonly onTime = (timeUs: number): void => {
        const stepUs = timeUs - (this.lastUs ?? timeUs)
        this.lastUs = timeUs
        this.quietUs += Math.min(stepUs, LONGEST_STEP_US)
        if (!this.onRest || this.quietUs < QUIET_US) return
        this.stop()
        this.onRest({
            picture: this.rig.picture(this.part),
            violations: this.rig.violations(),
            vcd: formatVcd(this.waveform),
            active: this.active,
        })
    }
}
