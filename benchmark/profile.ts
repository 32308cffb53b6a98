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

interface Glimpse {
    micros: number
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
            const { micros } = pico
            this.glimpses.push({
                micros,
                activity,
                stack: vm.stack(),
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
        for (const { micros, activity, stack, allocations } of this.glimpses) {
            while (span < spans.length && micros > spans[span][1]) span++
            if (span === spans.length || micros < spans[span][0]) continue
            const line = lineOf(stack[0])
            line[activity] += share
            line.allocations += allocations / spans.length
            for (const index of new Set([stack[0], ...stack]))
                lineOf(index).withCallees += share
        }
        return [...lines.values()].sort((a, b) => ownMicros(b) - ownMicros(a))
    }
}

export function ownMicros(line: ProfileLine): number {
    return line.running + line.refilling + line.collecting
}
