// Finds the fault of a parallel bus that explains what arrived at its far end.
import { allOf, oneOf } from "./findings"
import { range } from "./leds"

/** What the chip receives for what the board sends. */
export type Transfer = (sent: number) => number

interface Suspect {
    transfer: Transfer
    text: string
}

/** `order` has the chip's wire for each of the board's. */
function crossed(order: number[]): Transfer {
    return sent =>
        order.reduce(
            (value, to, from) => value | (((sent >> from) & 1) << to),
            0,
        )
}

function* orders(pins: number[]): Generator<number[]> {
    if (!pins.length) yield []
    for (const first of pins)
        for (const rest of orders(pins.filter(pin => pin !== first)))
            yield [first, ...rest]
}

function singleFaults(letter: string, count: number): Suspect[] {
    return range(count).flatMap(pin => {
        const [name, bit] = [letter + pin, 1 << pin]
        const suspects: Suspect[] = [
            {
                text: `${name} is stuck low or open`,
                transfer: sent => sent & ~bit,
            },
            {
                text: `${name} is stuck high or open`,
                transfer: sent => sent | bit,
            },
        ]
        for (const other of range(pin)) {
            const both = bit | (1 << other)
            const pair = `${letter}${other} and ${name}`
            const differ = (sent: number): boolean =>
                ![0, both].includes(sent & both)
            suspects.push({
                text: `${pair} are swapped`,
                transfer: sent => (differ(sent) ? sent ^ both : sent),
            })
            if (other === pin - 1)
                suspects.push(
                    {
                        text: `${pair} are bridged`,
                        transfer: sent => (differ(sent) ? sent & ~both : sent),
                    },
                    {
                        text: `${pair} are bridged`,
                        transfer: sent => (differ(sent) ? sent | both : sent),
                    },
                )
        }
        return suspects
    })
}

/** The simplest fault of the wires `letter`0, 1, … under which `fits` holds, and any that would look the same. */
export function likelyFault(
    letter: string,
    count: number,
    fits: (transfer: Transfer) => boolean,
): string | undefined {
    const single = singleFaults(letter, count).filter(({ transfer }) =>
        fits(transfer),
    )
    const [first, ...others] = new Set(single.map(({ text }) => text))
    if (first)
        return others.length
            ? `${first}. Or else ${oneOf(others)}.`
            : `${first}.`
    const fitting = [...orders(range(count))].filter(order =>
        fits(crossed(order)),
    )
    if (!fitting.length) return undefined
    if (
        fitting.some(order =>
            order.every((to, from) => to === count - 1 - from),
        )
    )
        return `${letter}0 to ${letter}${count - 1} are in reverse order.`
    const astray = range(count).filter(pin =>
        fitting.every(order => order[pin] !== pin),
    )
    const wires = astray.map(pin => {
        const ends = new Set(fitting.map(order => letter + order[pin]))
        return `the wire for ${letter}${pin} goes to ${ends.size === 1 ? [...ends][0] : "another pin"}`
    })
    return `The lines are crossed: ${allOf(wires)}.`
}
