// Whether the displays can have the pins that they ask for.
import type { Node } from "jsonc-parser"
import type { Entry } from "./displays"
import { quoted } from "./file"
import type { Header } from "./header"
import { pinKeys } from "./keys"

/** One pin, as a display asks for it. */
export interface PinUse {
    entry: Entry
    key: string
    node: Node
    isSpi?: boolean
    /** Other displays may have the pin for the same key, if they can share it too. */
    canShare: boolean
    /** It could, if the display had an enable. */
    lacksEnable: boolean
}

export function pinUsesOf(entry: Entry): PinUse[] {
    return [...entry.values].flatMap(([key, value]) => {
        const pin = pinKeys(entry.part)[key]
        if (!pin) return []
        const lacksEnable =
            pin.shared === "with enable" && !entry.values.has("enable")
        const canShare = !!pin.shared && !lacksEnable
        return (value.children ?? [value]).map(node => ({
            ...{ entry, key, node },
            ...{ isSpi: pin.isSpi, canShare, lacksEnable },
        }))
    })
}

function clash(use: PinUse, holder: PinUse): string | undefined {
    const isSameSignal = use.entry !== holder.entry && use.key === holder.key
    if (isSameSignal && use.canShare && holder.canShare) return undefined
    const taken = `it is taken by ${quoted(holder.key)} of ${quoted(holder.entry.name)}`
    const couldShare = [use, holder].every(
        ({ canShare, lacksEnable }) => canShare || lacksEnable,
    )
    return isSameSignal && couldShare
        ? `${taken}, and only displays that each have an "enable" can share it`
        : taken
}

/** What is wrong with each use that cannot have its pin on this board, and the remedy. */
export function pinFaults(uses: PinUse[], header: Header): Map<PinUse, string> {
    const gpios = uses.map(({ node }) => header.gpioOf(node.value))

    function problemOf(use: PinUse, gpio?: number): string | undefined {
        if (gpio === undefined)
            return `The ${header.board.title} has no pin ${quoted(use.node.value)}.`
        const holder = uses[gpios.indexOf(gpio)]
        const why =
            header.objection(gpio, use.isSpi) ??
            (holder && holder !== use ? clash(use, holder) : undefined)
        return why && `This cannot be on ${header.nameOf(gpio)}: ${why}.`
    }

    function remedyFor({ isSpi }: PinUse): string {
        const suited = [...header.usable].filter(
            ([, gpio]) => !header.objection(gpio, isSpi),
        )
        const free = suited.filter(([, gpio]) => !gpios.includes(gpio))
        const list = (pins: typeof suited): string =>
            pins.map(([name]) => name).join(", ")
        return free.length
            ? `Free pins that suit it: ${list(free)}.`
            : `The pins that suit it are all taken: ${list(suited)}.`
    }

    return new Map(
        uses.flatMap((use, index) => {
            const problem = problemOf(use, gpios[index])
            return problem ? [[use, `${problem} ${remedyFor(use)}`]] : []
        }),
    )
}
