import assert from "node:assert/strict"
import { test } from "node:test"
import { RP2040 } from "rp2040js"
import { FastPath, HOT } from "../../tools/targets/emulator/fast-path"
import { seededRandom } from "../../tools/targets/emulator/random"
import { translate } from "../../tools/targets/emulator/thumb"

const FLASH = 0x1000_0000
const RAM = 0x2000_0000
const DATA_BYTES = 2048
const BREAKPOINT = 0xbe00
const EDGE_VALUES = [0, 1, 31, 32, 0x7fffffff, 0x80000000, 0xffffffff]
const random = seededRandom(5)

function anyValue(): number {
    const kind = random(6)
    if (kind === 0) return EDGE_VALUES[random(EDGE_VALUES.length)]
    if (kind === 1) return random(2 ** 32)
    if (kind === 2) return random(64)
    return (kind === 3 ? FLASH : RAM) + 64 + 4 * random(64)
}

function anyInstruction(): number[] {
    const op = random(0x10000)
    if (op >> 11 !== 0x1e) return [op, BREAKPOINT]
    // A call, near enough either way to stay in flash.
    return [0xf000 | ((random(4) - 2) & 0x7ff), 0xf800 | random(0x800)]
}

function stateOf({ core, sram }: RP2040): unknown {
    const ram = Buffer.from(sram.buffer, 0, DATA_BYTES).toString("hex")
    return { registers: [...core.registers], flags: core.APSR, ram }
}

test("compiled instructions leave the state and take the cycles that rp2040js's do", () => {
    const [fast, plain] = [new RP2040(), new RP2040()]
    const fastPath = new FastPath(fast)
    const data = Uint8Array.from({ length: DATA_BYTES }, () => random(256))
    const comparedKinds = new Set<number>()
    // Each case has its own address, with breakpoints around it for its branches to land on.
    for (const mcu of [fast, plain]) mcu.flash16.fill(BREAKPOINT)

    for (let index = 0; index < 4000; index++) {
        const pc = FLASH + 0x4000 + 64 * index + 2 * random(2)
        const [op, op2] = anyInstruction()
        if (!translate(pc, op, op2)) continue
        for (const mcu of [fast, plain])
            mcu.flash16.set([op, op2], (pc - FLASH) / 2)

        for (let visit = 0; visit < HOT; visit++) {
            fast.core.PC = pc
            fastPath.run(0)
        }
        for (let round = 0; round < 8; round++) {
            const registers = Array.from({ length: 15 }, anyValue)
            registers[13] = RAM + 512
            const flags = random(16) << 28
            for (const mcu of [fast, plain]) {
                mcu.core.registers.set([...registers, pc])
                mcu.core.APSR = flags
                mcu.sram.set(data)
            }
            const cycles = fastPath.run(100)
            let plainCycles = 0
            while (plainCycles < cycles)
                plainCycles += plain.core.executeInstruction()
            const name = `opcode ${op.toString(16)}`
            assert.equal(cycles, plainCycles, name)
            assert.deepEqual(stateOf(fast), stateOf(plain), name)
            if (cycles) comparedKinds.add(op >> 11)
        }
    }
    // All 32 but ADR, LDMIA and two groups of wide instructions.
    assert.equal(comparedKinds.size, 28)
})

test("a loop stops within its budget", () => {
    const mcu = new RP2040()
    const [ADDS_R0_1, BRANCH_BACK_IF_NOT_ZERO] = [0x3001, 0xd1fd]
    mcu.flash16.set([ADDS_R0_1, BRANCH_BACK_IF_NOT_ZERO, BREAKPOINT])
    mcu.core.PC = FLASH
    const fastPath = new FastPath(mcu)
    while (!fastPath.run(3));
    const before = mcu.core.registers[0]
    assert.equal(fastPath.run(1000), 999)
    assert.equal(mcu.core.registers[0] - before, 333)
})
