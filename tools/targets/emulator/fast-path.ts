import type { RP2040 } from "rp2040js"
import {
    CARRY,
    DECLINE,
    NEGATIVE,
    NON_ZERO,
    OVERFLOW,
    translate,
} from "./thumb"

const PC = 15
const MAX_BLOCK_CYCLES = 64
/** Code is compiled once it has been reached this often. */
export const HOT = 200
/** ROM, flash and RAM each get 512 KB of the table of blocks. */
const REGION_BITS = 19
const CODE_ADDRESS_BITS = 0x3007_fffe

/** Runs a stretch of code if the budget allows, and returns the cycles that it took. */
type Block = (budget: number) => number

/**
 * Compiles hot code to JavaScript that works on rp2040js's own state, with its cycle counts.
 * rp2040js alone is too slow to answer a Jacdac client in time. It still runs every instruction
 * that touches a peripheral or an exception. Code that rewrites itself is not supported.
 */
export class FastPath {
    private readonly registers: Int32Array
    private readonly flags = new Int32Array(4)
    private readonly blocks: Block[] = []
    /** For each halfword of code: its visits so far, or HOT plus its index in `blocks`. */
    private readonly slots = new Int32Array(2 << REGION_BITS)
    /** The next address while rp2040js steps through a block that an alarm falls in. No block starts there. */
    private midBlock = -1

    constructor(private readonly mcu: RP2040) {
        this.registers = new Int32Array(mcu.core.registers.buffer)
    }

    /** Runs for at most `budget` cycles, and returns how many. 0 means that it is rp2040js's turn. */
    run(budget: number): number {
        const { registers, flags, blocks, slots } = this
        const { core } = this.mcu
        if (core.interruptsUpdated) return 0
        flags[NEGATIVE] = core.N ? -1 : 0
        flags[NON_ZERO] = core.Z ? 0 : 1
        flags[CARRY] = core.C ? 1 : 0
        flags[OVERFLOW] = core.V ? -1 : 0
        let spent = 0
        for (;;) {
            const pc = registers[PC]
            if (pc & ~CODE_ADDRESS_BITS) break
            const slot = (((pc >> 28) << REGION_BITS) | (pc & 0x7ffff)) >> 1
            if (slots[slot] < HOT) {
                if (pc === this.midBlock) {
                    this.midBlock += 2
                    break
                }
                if (++slots[slot] < HOT) break
                slots[slot] += blocks.push(this.compile(pc)) - 1
            }
            const cycles = blocks[slots[slot] - HOT](budget - spent)
            if (cycles === 0) {
                if (budget - spent <= MAX_BLOCK_CYCLES) this.midBlock = pc + 2
                break
            }
            spent += cycles
        }
        core.N = flags[NEGATIVE] < 0
        core.Z = flags[NON_ZERO] === 0
        core.C = flags[CARRY] !== 0
        core.V = flags[OVERFLOW] < 0
        return spent
    }

    /** A block follows jumps and calls, leaves at a taken branch, and loops if that leads to its start. */
    private compile(start: number): Block {
        const { mcu } = this
        const lines: string[] = []
        let cycles = 0
        const leave = (pc: number, spent: number): string =>
            `{ r[${PC}] = ${pc}; return looped + ${spent}; }`
        const goTo = (pc: number, spent: number): string =>
            pc === start
                ? `{ looped += ${spent}; continue; }`
                : leave(pc, spent)

        let pc: number | undefined = start
        while (pc !== undefined && cycles < MAX_BLOCK_CYCLES) {
            const instruction = translate(
                pc,
                mcu.readUint16(pc),
                mcu.readUint16(pc + 2),
            )
            if (!instruction) break
            const { source, branch } = instruction
            const work = source.replaceAll(DECLINE, leave(pc, cycles))
            cycles += instruction.cycles
            lines.push(
                branch
                    ? `if (${branch.condition}) ${goTo(branch.target, cycles + 1)}`
                    : work,
            )
            pc = instruction.next
        }
        const source = `return budget => {
            let a = 0, b = 0, x = 0, looped = 0;
            while (looped + ${cycles} < budget) {
                ${lines.join("\n")}
                ${pc === undefined ? `return looped + ${cycles};` : leave(pc, cycles)}
            }
            ${leave(start, 0)}
        }`
        const bind = new Function("r", "f", "ram", "flash", source)
        return bind(this.registers, this.flags, mcu.sramView, mcu.flashView)
    }
}
