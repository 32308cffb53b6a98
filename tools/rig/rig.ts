import { EventEmitter } from "node:events"
import { LINES, type Line } from "../../src/simulator/lines"
import {
    HDSP253xModel,
    LTM8522Model,
    M5481Model,
    romCharacter,
    TM1652Model,
    TSM5052Model,
} from "../../src/virtual"
import {
    PARTS,
    TITLES,
    type Matrix,
    type Part,
    type Segments,
    type Snapshot,
    type TimeBase,
} from "./picture"
import { WIRING } from "./wiring"

const FLASH_ENABLE = 0x08
const BLINK_ENABLE = 0x10
const TM1652_FULL_DUTY = 15

interface Events {
    edge: [line: Line, level: number, timeUs: number]
    /** Time has passed, and the models know it. */
    time: [timeUs: number]
}

/** The five chip models on named lines. Whatever makes the edges calls `setPin` and `advance`. */
export class Rig extends EventEmitter<Events> {
    readonly models = {
        tsm5052: new TSM5052Model({ seed: 1 }),
        ltm8522: new LTM8522Model({ seed: 2 }),
        m5481: new M5481Model({ seed: 3 }),
        tm1652: new TM1652Model({ seed: 4, digits: 4 }),
        hdsp253x: new HDSP253xModel({ seed: 5 }),
    }
    private readonly levels = new Map<Line, number>()
    private readonly complaints = new Set<string>()
    private readonly pinsOn = new Map(
        LINES.map(line => [
            line,
            PARTS.flatMap(part =>
                Object.keys(WIRING[part])
                    .filter(pin => WIRING[part][pin] === line)
                    .map(pin => ({ model: this.models[part], pin })),
            ),
        ]),
    )

    constructor(readonly timeBase: TimeBase) {
        super()
    }

    /** `level` is 0, 1, or -1 for released. Times never go backwards. */
    setPin(line: Line, level: number, timeUs: number): void {
        if (level === this.level(line)) return
        this.levels.set(line, level)
        for (const { model, pin } of this.pinsOn.get(line)!)
            model.setPin(pin, level, timeUs)
        this.emit("edge", line, level, timeUs)
    }

    /** Call at least every 20 ms of the firmware's time, edges or not. */
    advance(timeUs: number): void {
        this.models.tm1652.advance(timeUs)
        this.models.hdsp253x.advance(timeUs)
        this.emit("time", timeUs)
    }

    level(line: Line): number {
        return this.levels.get(line) ?? -1
    }

    /** Lists a fault of the source of edges among the broken rules. */
    complain(text: string): void {
        this.complaints.add(text)
    }

    picture(part: Part): Segments | Matrix {
        if (part === "hdsp253x") return this.matrix()
        return {
            kind: "segments",
            lit: this.models[part].lit(),
            hasPoints: part === "ltm8522" || part === "tm1652",
            // The M5450's brightness is an analogue input, here at its maximum.
            brightness:
                part === "tm1652"
                    ? this.models.tm1652.duty / TM1652_FULL_DUTY
                    : 1,
        }
    }

    violations(): string[] {
        const broken = PARTS.flatMap(part =>
            this.models[part].violations.map(
                ({ rule, detail }) => `${TITLES[part]}: ${rule}: ${detail}`,
            ),
        )
        return [...new Set([...this.complaints, ...broken])]
    }

    snapshot(): Snapshot {
        return {
            source: this.timeBase,
            pictures: Object.fromEntries(
                PARTS.map(part => [part, this.picture(part)]),
            ),
            violations: this.violations(),
        }
    }

    private matrix(): Matrix {
        const model = this.models.hdsp253x
        const lit = model.characters()
        const blinks = (model.controlWord & BLINK_ENABLE) !== 0
        const flashes = (model.controlWord & FLASH_ENABLE) !== 0
        return {
            kind: "matrix",
            lit,
            text: lit.map(romCharacter).join(""),
            dots: lit.map((_, position) => model.dots(position)),
            flashing: model
                .flashBits()
                .map(bit => blinks || (flashes && bit === 1)),
            brightness: model.brightness(),
        }
    }
}
