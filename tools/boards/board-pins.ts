import type { BoardDefinition } from "../toolchain"
import {
    pinEntries,
    type Config,
    type Hardware,
    type PinServer,
} from "./hardware"
import { sliceFaults, usesPwm, type PwmUse } from "./pwm"

type Span = [first: number, last: number]

/** The GPIOs that a chip's flash, USB and radio leave free, and those that cannot drive. */
// prettier-ignore
const CHIPS: Record<string, { free: Span[]; inputOnly?: Span }> = {
    rp2040: { free: [[0, 29]] },
    rp2040w: { free: [[0, 22], [26, 28]] },
    esp32: { free: [[0, 5], [12, 19], [21, 23], [25, 27], [32, 39]], inputOnly: [34, 39] },
    esp32c3: { free: [[0, 10], [20, 21]] },
    esp32s2: { free: [[0, 18], [21, 21], [33, 46]], inputOnly: [46, 46] },
    esp32s3: { free: [[0, 18], [21, 21], [33, 48]] },
}
const ANY_CHIP: (typeof CHIPS)[string] = { free: [[0, 48]] }

const HOLDERS: Record<string, string> = {
    i2c: "the I²C bus",
    jacdac: "the Jacdac port",
    led: "the status LED",
    log: "the runtime's log",
    sd: "the SD card",
    services: "a server of the board",
}
/** What `keepAwake` configures. Builds for an ESP32 leave it out. */
export const KEEP_AWAKE: Config = { "log.pinTX": 0, "log.baud": 300 }
const OUTPUT_SERVERS = ["Buzzer", "LightBulb", "Motor", "Relay", "Servo"]

const isWithin = (gpio: number, [first, last]: Span): boolean =>
    Number.isInteger(gpio) && first <= gpio && gpio <= last

/** A definition's values by their paths, less its notes for the compiler. */
function flatten(value: unknown, path: string[] = []): Config {
    if (typeof value !== "object" || !value)
        return { [path.join(".")]: value as number | string }
    const members = Object.entries(value).filter(([key]) => /^\w/.test(key))
    return Object.assign(
        {},
        ...members.map(([key, member]) => flatten(member, [...path, key])),
    )
}

const titleOfServer = ({ kind, name }: PinServer): string =>
    `start${kind} (${name})`

/** Which pins a board has for a program, and what holds the others. Without a definition, it is any board. */
export class BoardPins {
    /** The GPIO numbers by their names. */
    readonly numbers: Record<string, number> = {}
    /** Of the program's servers that are on a pin which they cannot have. */
    readonly serverFaults: string[] = []
    /** Of those that cannot work together on an RP2040. */
    readonly pwmFaults: string[]
    private readonly pwmUses: PwmUse[] = []
    private readonly holders = new Map<number, string>()
    private readonly chip: (typeof CHIPS)[string]

    constructor(
        hardware: Hardware,
        private readonly board?: BoardDefinition,
    ) {
        this.chip = CHIPS[board?.archId ?? ""] ?? ANY_CHIP
        const keepsAwake = Object.entries(KEEP_AWAKE).every(
            ([path, value]) => hardware.config[path] === value,
        )
        const own = Object.entries(hardware.config).filter(
            ([path]) => !(keepsAwake && path in KEEP_AWAKE),
        )
        const config = { ...flatten(board ?? {}), ...Object.fromEntries(own) }
        for (const [path, value] of Object.entries(config))
            if (path.startsWith("pins.") && typeof value === "number")
                this.numbers[path.slice("pins.".length)] = value
        if (keepsAwake && !board?.archId.startsWith("esp32")) {
            delete config["log.pinTX"]
            this.holders.set(
                0,
                board ? "keepAwake()" : "on a Pico, keepAwake()",
            )
        }
        for (const [path, pin] of pinEntries(config)) {
            const user = HOLDERS[path.split(".")[0]] ?? path
            const gpio = this.numberOf(pin)
            this.holders.set(gpio, user)
            if (path.startsWith("led.rgb.")) this.pwmUses.push({ user, gpio })
        }
        for (const server of hardware.servers) this.addServer(server)
        this.pwmFaults = board?.archId.startsWith("esp32")
            ? []
            : sliceFaults(this.pwmUses, gpio => this.nameOf(gpio))
    }

    numberOf(pin: number | string): number {
        return typeof pin === "number" ? pin : this.numbers[pin]
    }

    nameOf(gpio: number): string {
        const names = Object.keys(this.numbers)
        return names.find(name => this.numbers[name] === gpio) ?? `GPIO ${gpio}`
    }

    /** Why a program cannot have this pin. */
    objection(gpio: number, drives: boolean): string | undefined {
        const exists = this.board
            ? Object.values(this.numbers).includes(gpio)
            : this.isOnChip(gpio)
        return this.objectionTo(gpio, drives, exists)
    }

    /** The objection, as a sentence about `user`, a part of the program. */
    fault(user: string, gpio: number, drives: boolean): string | undefined {
        const why = this.objection(gpio, drives)
        return why && this.refusal(user, gpio, why)
    }

    clash(user: string, gpio: number, holder: string): string {
        return this.refusal(user, gpio, `${holder} holds it`)
    }

    private isOnChip(gpio: number): boolean {
        return this.chip.free.some(span => isWithin(gpio, span))
    }

    private refusal(user: string, gpio: number, why: string): string {
        return `On the board, ${user} cannot have ${this.nameOf(gpio)}: ${why}.`
    }

    private objectionTo(
        gpio: number,
        drives: boolean,
        exists: boolean,
    ): string | undefined {
        const holder = this.holders.get(gpio)
        if (holder) return `${holder} holds it`
        if (!exists)
            return this.board
                ? `the ${this.board.devName} offers no such pin`
                : "no board has such a pin"
        const { inputOnly } = this.chip
        if (drives && inputOnly && isWithin(gpio, inputOnly))
            return "it is an input only"
        return undefined
    }

    /** The runtime gives a server any pin of the chip, such as that of a boot button, before the program starts. */
    private addServer(server: PinServer): void {
        const title = titleOfServer(server)
        for (const [option, pin] of pinEntries(server.config)) {
            const gpio = this.numberOf(pin)
            // A name that only another of the program's boards has.
            if (gpio === undefined) continue
            const drives =
                OUTPUT_SERVERS.includes(server.kind) && option !== "pinFeedback"
            const why = this.objectionTo(gpio, drives, this.isOnChip(gpio))
            if (why) this.serverFaults.push(this.refusal(title, gpio, why))
            else {
                this.holders.set(gpio, title)
                if (usesPwm(server, option))
                    this.pwmUses.push({ user: title, gpio })
            }
        }
    }
}
