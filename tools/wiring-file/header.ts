// The pins that a board has for displays, and the ways in which people name them.
import { isWired, type Board } from "../boards/board"
import { BoardPins, KEEP_AWAKE } from "../boards/board-pins"
import { canDriveSpi } from "../boards/wiring"
import type { BoardDefinition } from "../toolchain"

const GPIO_NUMBER = /^(?:GPIO|IO)?(\d+)$/

export class Header {
    /** GPIO numbers by the names that a program has for them, lowest first. */
    readonly usable: Map<string, number>
    private readonly pins: BoardPins
    /** A board may print other names than its runtime knows. */
    private readonly aliases: [printed: string, name: string | number][]

    /** `definition` is the compiler's own for that board. */
    constructor(
        readonly board: Board,
        readonly definition: BoardDefinition,
    ) {
        const hardware = { config: KEEP_AWAKE, servers: [] }
        this.pins = new BoardPins(hardware, definition)
        this.aliases = Object.entries(definition.$pins ?? {})
        const names = isWired(board) ? Object.keys(board.pins) : board.pinNames
        this.usable = new Map(
            names
                .map(name => [name, this.pins.numberOf(name)] as const)
                .filter(([, gpio]) => !this.pins.objection(gpio, true))
                .sort(([, a], [, b]) => a - b),
        )
    }

    /** The GPIO of `GP16`, `gp 16`, `GPIO16` or 16, and of `D0` where the name is `A0_D0`. */
    gpioOf(pin: string | number): number | undefined {
        if (typeof pin === "number") return pin
        const plain = pin.normalize("NFKC").toUpperCase().replace(/\s/g, "")
        const digits = GPIO_NUMBER.exec(plain)?.[1]
        if (digits) return Number(digits)
        const { numbers } = this.pins
        const names = Object.keys(numbers)
        const name =
            names.find(name => name === plain) ??
            this.aliases.find(([printed]) => printed === plain)?.[1] ??
            names.find(name => name.split("_").includes(plain))
        return name === undefined ? undefined : this.pins.numberOf(name)
    }

    offers(pin: string): boolean {
        const gpio = this.gpioOf(pin)
        return gpio !== undefined && !this.objection(gpio)
    }

    nameOf(gpio: number): string {
        return this.pins.nameOf(gpio)
    }

    /** The pin's name in the board's `@dsboard` module. */
    identifierOf(gpio: number): string {
        const name = this.nameOf(gpio)
        return this.aliases.findLast(([, other]) => other === name)?.[0] ?? name
    }

    /** Why no display can have this pin for such a signal. */
    objection(gpio: number, isSpi = false): string | undefined {
        const objection = this.pins.objection(gpio, true)
        if (objection) return objection
        if (![...this.usable.values()].includes(gpio))
            return `it is not safe for a display on the ${this.board.title}`
        if (isSpi && !canDriveSpi(this.board, gpio))
            return "its signal comes out of SPI, which cannot reach that pin"
        return undefined
    }
}
