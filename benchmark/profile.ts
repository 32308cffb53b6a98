import { isDeepStrictEqual } from "node:util"
import type { Pico } from "../tools/targets/emulator/pico"
import { VmMemory } from "./vm-memory"

const INTERVAL_MICROS = 2
const ROM_END = 0x4000
/** The allocator overwrites what is left of a free block with this, by the ROM's memset. */
const FREE_FILL = 0x37373737
const NO_FIBER = "(no fiber: waiting, USB, Jacdac)"

type Activity = "running" | "refilling" | "collecting"

/** Means per update, in emulated microseconds. All but `withCallees` are the function's own. */
export interface ProfileLine extends Record<Activity, number> {
    name: string
    withCallees: number
    allocations: number
}

/** Looks in a row that saw the same. One by one, the waits of a scroll would fill gigabytes. */
interface Glimpse {
    /** The time of the first. */
    micros: number
    looks: number
    activity: Activity
    stack: number[]
    allocations: number
}

/** Looks at the VM every two emulated microseconds. That does not change what the board does. */
export class Profiler {
    private readonly glimpses: Glimpse[] = []
    readonly stop: () => void

    constructor(pico: Pico) {
        const vm = new VmMemory(pico.mcu)
        const { core } = pico.mcu
        let { allocations } = vm
        let wasDue = false
        let isMarking = false
        this.stop = pico.every(INTERVAL_MICROS, () => {
            const added = vm.allocations - allocations
            allocations += added
            isMarking =
                vm.isCollectionDue && (isMarking || (wasDue && added > 0))
            wasDue = vm.isCollectionDue
            let activity: Activity = "running"
            if (isMarking || vm.recentWords === 0) activity = "collecting"
            else if (core.PC < ROM_END && core.registers[1] === FREE_FILL)
                activity = "refilling"
            const stack = vm.stack()
            const last = this.glimpses.at(-1)
            if (
                !added &&
                last?.activity === activity &&
                isDeepStrictEqual(last.stack, stack)
            )
                last.looks++
            else
                this.glimpses.push({
                    micros: pico.micros,
                    looks: 1,
                    activity,
                    stack,
                    allocations: added,
                })
        })
    }

    /** Where the time within these ordered spans went, the dearest function first. */
    summarize(spans: [number, number][], names: string[]): ProfileLine[] {
        const lines = new Map<number, ProfileLine>()
        const lineOf = (index = -1): ProfileLine => {
            const line = lines.get(index) ?? {
                name: names[index] ?? NO_FIBER,
                running: 0,
                refilling: 0,
                collecting: 0,
                withCallees: 0,
                allocations: 0,
            }
            lines.set(index, line)
            return line
        }
        const share = INTERVAL_MICROS / spans.length
        let span = 0
        for (const { micros: first, looks, ...seen } of this.glimpses)
            for (let look = 0; look < looks; look++) {
                const micros = first + look * INTERVAL_MICROS
                while (span < spans.length && micros > spans[span][1]) span++
                if (span === spans.length || micros < spans[span][0]) continue
                const line = lineOf(seen.stack[0])
                line[seen.activity] += share
                if (!look) line.allocations += seen.allocations / spans.length
                for (const index of new Set([seen.stack[0], ...seen.stack]))
                    lineOf(index).withCallees += share
            }
        return [...lines.values()].sort((a, b) => ownMicros(b) - ownMicros(a))
    }
}

export function ownMicros(line: ProfileLine): number {
    return line.running + line.refilling + line.collecting
}
