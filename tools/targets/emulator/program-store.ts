import { fnv1 } from "../../jacdac"

// The runtime's flash store (jd_fstor.c) and program header (devsmgr.c).
const STORE_OFFSET = 0xe0000
const PAGE_BYTES = 4096
const STORE_PAGES = 32
const INDEX_PAGES = 2
const PROGRAM_OFFSET = 2 * INDEX_PAGES * PAGE_BYTES
const PROGRAM_HEADER_BYTES = 128

function words(...values: number[]): Buffer {
    return Buffer.from(Uint32Array.from(values).buffer)
}

/**
 * A copy of the flash with a program stored where deploying would put it. Benchmarks and tests
 * use this because the CLI's bundler takes seconds and needs the simulator's ports.
 */
export function withProgram(runtime: Buffer, bytecode: Buffer): Buffer {
    const program = Buffer.concat([
        words(0x8d8abd53, bytecode.length, 0xb27c4b2b, fnv1(bytecode)),
        Buffer.alloc(PROGRAM_HEADER_BYTES - 16),
        bytecode,
    ])
    const generation = 1
    const index = Buffer.concat([
        words(0x52545346, 0x6becea0a, generation, PAGE_BYTES),
        words(STORE_PAGES | (INDEX_PAGES << 16), 0),
        Buffer.from("*prog".padEnd(16, "\0")),
        words(PROGRAM_OFFSET, program.length),
    ])
    const flash = Buffer.from(runtime)
    flash.fill(0xff, STORE_OFFSET, STORE_OFFSET + STORE_PAGES * PAGE_BYTES)
    index.copy(flash, STORE_OFFSET)
    program.copy(flash, STORE_OFFSET + PROGRAM_OFFSET)
    return flash
}
