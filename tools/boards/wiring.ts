import { UserError } from "../command"
import { takesUf2, type Board, type WiredBoard } from "./board"

/** The TM1652's signal comes out of SPI, which on an RP2040 reaches only these pins. */
const RP2040_SPI_TX = [3, 7, 11, 15, 19, 27]

export function canDriveSpi(board: Board, gpio: number): boolean {
    return !takesUf2(board) || RP2040_SPI_TX.includes(gpio)
}

/**
 * The GPIO number of each signal, such as `M5450_DATA` or `HDSP_D0`.
 * Throws for a wiring that cannot work: the compiler would only say that a name is missing.
 */
export function wiringOf(board: WiredBoard): Record<string, number> {
    const wiring: Record<string, number> = {}
    for (const [signal, pin] of Object.entries(board.signals)) {
        const choices = choicesFor(board, signal)
        const holder = Object.keys(wiring).find(
            other => board.signals[other] === pin,
        )
        if (holder || !choices.includes(pin)) {
            const taken = Object.values(board.signals)
            const free = choices.filter(choice => !taken.includes(choice))
            throw new UserError(
                `${board.file}: ${signal} cannot be on ${pin}` +
                    (holder ? `, which ${holder} has. ` : ". ") +
                    (free.length
                        ? `Free pins that suit it: ${free.join(", ")}.`
                        : `It needs one of ${choices.join(", ")}: swap it with the signal that is there.`),
            )
        }
        wiring[signal] = board.pins[pin]
    }
    return wiring
}

function choicesFor(board: WiredBoard, signal: string): string[] {
    return Object.keys(board.pins).filter(
        pin => signal !== "TM1652_TX" || canDriveSpi(board, board.pins[pin]),
    )
}
