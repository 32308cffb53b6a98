// Common Thumb instructions as JavaScript source, with rp2040js's cycle counts. The source uses
// the registers `r`, the flags `f`, the views `ram` and `flash`, and the scratch variables a, b, x.

const SP = 13
const LR = 14
const PC = 15
const RAM_START = 0x2000_0000
const RAM_BYTES = 264 * 1024
const FLASH_REGION = 0x10

// N and V are the signs of their slots, Z is set when its slot is 0, and C is 0 or 1.
export const [NEGATIVE, NON_ZERO, CARRY, OVERFLOW] = [0, 1, 2, 3]
const [N, NZ, C, V] = [NEGATIVE, NON_ZERO, CARRY, OVERFLOW].map(
    slot => `f[${slot}]`,
)

/** The statement that leaves an instruction to rp2040js. It comes before any change of state. */
export const DECLINE = "DECLINE"

export interface Instruction {
    source: string
    cycles: number
    /** Where the program goes on, or nothing if `source` sets the program counter. */
    next?: number
    /** A conditional branch, which takes a cycle more when it is taken. */
    branch?: { condition: string; target: number }
}

const reg = (index: number): string => `r[${index}]`
const signed = (value: number, bits: number): number =>
    (value << (32 - bits)) >> (32 - bits)

function logic(target: string, value: string): string {
    return `${target} = ${N} = ${NZ} = ${value};`
}

function add(target: string, a: string, b: string, carry = "0"): string {
    return `a = ${a}; b = ${b}; ${N} = ${NZ} = x = (a + b + ${carry}) | 0;
        ${C} = ((a & b) | ((a | b) & ~x)) >>> 31; ${V} = (a ^ x) & (b ^ x); ${target} = x;`
}

function subtract(target: string, a: string, b: string): string {
    return add(target, a, `~${b}`, "1")
}

/** Leaves the offset into RAM in `a`, and is true if so many aligned bytes are there. */
function isInRam(address: string, bytes: number): string {
    const misaligned = Math.min(bytes, 4) - 1
    return `(a = (${address} - ${RAM_START}) | 0) >= 0 && a <= ${RAM_BYTES - bytes} && !(a & ${misaligned})`
}

function store(type: string, bytes: number) {
    return (register: string, address: string): string =>
        `if (${isInRam(address, bytes)}) ram.set${type}(a, ${register}, true); else ${DECLINE}`
}

function load(type: string, bytes: number) {
    return (register: string, address: string): string =>
        `if (${isInRam(address, bytes)}) ${register} = ram.get${type}(a, true);
        else if ((a = (${address}) | 0) >> 24 === ${FLASH_REGION} && !(a & ${bytes - 1}))
            ${register} = flash.get${type}(a & 0xffffff, true);
        else ${DECLINE}`
}

/** In the order of the register-offset encoding. */
const TRANSFERS = [
    store("Int32", 4),
    store("Int16", 2),
    store("Int8", 1),
    load("Int8", 1),
    load("Int32", 4),
    load("Uint16", 2),
    load("Uint8", 1),
    load("Int16", 2),
]
const [STR, STRH, STRB, , LDR, LDRH, LDRB] = TRANSFERS

/** EQ, CS, MI, VS, HI, GE and GT. The lowest bit of the condition code negates them. */
const CONDITIONS = [
    `!${NZ}`,
    C,
    `${N} < 0`,
    `${V} < 0`,
    `${C} && ${NZ}`,
    `(${N} ^ ${V}) >= 0`,
    `(${N} ^ ${V}) >= 0 && ${NZ}`,
]

function arithmetic(op: number): string | undefined {
    const [a, b] = [reg(op & 7), reg((op >> 3) & 7)]
    const operations: Record<number, string> = {
        0x0: logic(a, `${a} & ${b}`),
        0x1: logic(a, `${a} ^ ${b}`),
        0x5: add(a, a, b, C),
        0x6: add(a, a, `~${b}`, C),
        0x8: logic("x", `${a} & ${b}`),
        0x9: subtract(a, "0", b),
        0xa: subtract("x", a, b),
        0xc: logic(a, `${a} | ${b}`),
        0xd: logic(a, `Math.imul(${a}, ${b})`),
        0xe: logic(a, `${a} & ~${b}`),
        0xf: logic(a, `~${b}`),
    }
    return operations[(op >> 6) & 15]
}

function shift(op: number): string | undefined {
    const [target, value] = [reg(op & 7), reg((op >> 3) & 7)]
    const by = (op >> 6) & 31
    const operator = ["<<", ">>>", ">>"][op >> 11]
    if (!by) return operator === "<<" ? logic(target, value) : undefined
    const lastOut = operator === "<<" ? 32 - by : by - 1
    return `${C} = (${value} >> ${lastOut}) & 1; ${logic(target, `${value} ${operator} ${by}`)}`
}

/** A negative address is a return from an exception. */
function jumpTo(address: string): string {
    return `if ((x = ${address}) < 0) ${DECLINE} ${reg(PC)} = x & ~1;`
}

function highRegisters(op: number, next: number): Instruction | undefined {
    const kind = (op >> 8) & 3
    const [to, from] = [((op >> 4) & 8) | (op & 7), (op >> 3) & 15]
    const [a, b] = [reg(to), reg(from)]
    if (from === PC) return undefined
    if (kind === 3) {
        const link = op & 0x80 ? `${reg(LR)} = ${next | 1};` : ""
        if (op & 7 || (link && from === LR)) return undefined
        return { source: jumpTo(b) + link, cycles: 2 }
    }
    if (to === PC || to === SP) return undefined
    const sources = [`${a} += ${b};`, subtract("x", a, b), `${a} = ${b};`]
    return { source: sources[kind], cycles: 1, next }
}

/** PUSH, POP and STMIA. */
function multiple(op: number, next: number): Instruction | undefined {
    const isStack = op >> 12 === 0xb
    const isPop = isStack && (op & 0x800) !== 0
    const base = isStack ? SP : (op >> 8) & 7
    const list = [0, 1, 2, 3, 4, 5, 6, 7].filter(index => (op >> index) & 1)
    if (!list.length && !(isStack && op & 0x100)) return undefined
    if (list.includes(base)) return undefined
    const cycles = 1 + list.length
    const returns = isPop && (op & 0x100) !== 0
    if (isStack && !isPop && op & 0x100) list.push(LR)
    const bytes = 4 * (list.length + Number(returns))
    const step = isStack && !isPop ? -bytes : bytes
    const source = [
        `if (!(${isInRam(`${reg(base)} + ${Math.min(step, 0)}`, bytes)})) ${DECLINE}`,
        returns ? jumpTo(`ram.getInt32(a + ${bytes - 4}, true)`) : "",
        ...list.map((index, slot) =>
            isPop
                ? `${reg(index)} = ram.getInt32(a + ${4 * slot}, true);`
                : `ram.setInt32(a + ${4 * slot}, ${reg(index)}, true);`,
        ),
        `${reg(base)} += ${step};`,
    ].join(" ")
    return returns ? { source, cycles: cycles + 2 } : { source, cycles, next }
}

/** The instruction at `pc`, whose halfwords are `op` and perhaps `op2`. Nothing for a rare one. */
export function translate(
    pc: number,
    op: number,
    op2: number,
): Instruction | undefined {
    const next = pc + 2
    const low = reg(op & 7)
    const middle = reg((op >> 3) & 7)
    const third = reg((op >> 6) & 7)
    const high = reg((op >> 8) & 7)
    const imm5 = (op >> 6) & 31
    const imm8 = op & 0xff
    const stackSlot = `${reg(SP)} + ${imm8 * 4}`
    const plain = (source?: string): Instruction | undefined =>
        source === undefined ? undefined : { source, cycles: 1, next }
    const memory = (source: string): Instruction => ({
        source,
        cycles: 2,
        next,
    })

    // prettier-ignore
    switch (op >> 11) {
        case 0x00: case 0x01: case 0x02: return plain(shift(op))
        case 0x03: return plain((op & 0x200 ? subtract : add)(low, middle, op & 0x400 ? `${imm5 & 7}` : third))
        case 0x04: return plain(logic(high, `${imm8}`))
        case 0x05: return plain(subtract("x", high, `${imm8}`))
        case 0x06: return plain(add(high, high, `${imm8}`))
        case 0x07: return plain(subtract(high, high, `${imm8}`))
        case 0x08: return op & 0x400 ? highRegisters(op, next) : plain(arithmetic(op))
        case 0x09: return memory(LDR(high, `${((pc + 4) & ~3) + imm8 * 4}`))
        case 0x0a: case 0x0b: return memory(TRANSFERS[(op >> 9) & 7](low, `${middle} + ${third}`))
        case 0x0c: case 0x0d: return memory((op & 0x800 ? LDR : STR)(low, `${middle} + ${imm5 * 4}`))
        case 0x0e: case 0x0f: return memory((op & 0x800 ? LDRB : STRB)(low, `${middle} + ${imm5}`))
        case 0x10: case 0x11: return memory((op & 0x800 ? LDRH : STRH)(low, `${middle} + ${imm5 * 2}`))
        case 0x12: case 0x13: return memory((op & 0x800 ? LDR : STR)(high, stackSlot))
        case 0x15: return plain(`${high} = ${stackSlot};`)
        case 0x18: return multiple(op, next)
        case 0x1c: return { source: "", cycles: 2, next: pc + 4 + signed(op, 11) * 2 }
    }
    if (op >> 8 === 0xb0)
        return plain(`${reg(SP)} += ${(op & 0x7f) * (op & 0x80 ? -4 : 4)};`)
    if (op >> 8 === 0xb2) {
        // SXTH, SXTB, UXTH and UXTB.
        const spare = op & 0x40 ? 24 : 16
        const back = op & 0x80 ? ">>>" : ">>"
        return plain(`${low} = (${middle} << ${spare}) ${back} ${spare};`)
    }
    if ((op & 0xf600) === 0xb400) return multiple(op, next)
    if (op >> 12 === 0xd && ((op >> 9) & 7) < CONDITIONS.length) {
        const condition = `${op & 0x100 ? "!" : ""}(${CONDITIONS[(op >> 9) & 7]})`
        const target = pc + 4 + signed(op, 8) * 2
        return { source: "", cycles: 1, next, branch: { condition, target } }
    }
    if (op >> 11 === 0x1e && op2 >> 11 === 0x1f) {
        // BL, within 4 MB either way.
        const offset = (signed(op, 11) << 12) + (op2 & 0x7ff) * 2
        const source = `${reg(LR)} = ${(pc + 4) | 1};`
        return { source, cycles: 3, next: pc + 4 + offset }
    }
    return undefined
}
