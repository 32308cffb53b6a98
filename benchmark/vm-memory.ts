// Reads the DeviceScript VM's state out of the emulated RAM. A UF2 file has no symbols, so the
// structures (gc_alloc.c, devs_internal.h) are found by their shape.
import type { RP2040 } from "rp2040js"
import { UserError } from "../tools/command"

const RAM = 0x2000_0000
const FLASH_REGION = 0x10
const BYTECODE_MAGIC = 0x53766544

const HEAP = {
    chunk: 4,
    allocations: 8,
    threshold: 12,
    recent: 16,
    context: 20,
    bytes: 24,
}
const CHUNK = { end: 4, firstBlock: 8 }
const FRAME = { caller: 12, description: 16 }
const FUNCTION_TABLE = 32
const DESCRIPTION_BYTES = 16
const CONTEXT_SEARCH_BYTES = 512
const FREE_TAG = 1

export class VmMemory {
    private readonly heap: number
    /** Where the context points to the frame that is running. */
    private readonly runningFrame: number
    private readonly functions: number

    /** The program must be running. */
    constructor(private readonly mcu: RP2040) {
        this.heap = this.find(
            RAM,
            mcu.sram.length - HEAP.bytes,
            at =>
                this.word(at + HEAP.chunk) === at + HEAP.bytes &&
                this.word(at + HEAP.threshold) === 4096 &&
                this.word(at + HEAP.context) > RAM,
        )
        const imagePointer = this.find(
            this.word(this.heap + HEAP.context),
            CONTEXT_SEARCH_BYTES,
            at =>
                this.word(at) >>> 24 === FLASH_REGION &&
                this.word(this.word(at)) === BYTECODE_MAGIC,
        )
        const image = this.word(imagePointer)
        this.runningFrame = imagePointer + 4
        this.functions = image + this.word(image + FUNCTION_TABLE)
    }

    get allocations(): number {
        return this.word(this.heap + HEAP.allocations)
    }

    /** Words allocated since the last collection. It is 0 while one sweeps. */
    get recentWords(): number {
        return this.word(this.heap + HEAP.recent)
    }

    /** Whether the next allocation starts with a collection. */
    get isCollectionDue(): boolean {
        return this.recentWords > this.word(this.heap + HEAP.threshold)
    }

    /** False between fibers. */
    get isRunning(): boolean {
        return this.word(this.runningFrame) !== 0
    }

    /** The indexes of the functions on the stack, the running one first. Empty between fibers. */
    stack(): number[] {
        const indexes = []
        let frame = this.word(this.runningFrame)
        for (; frame; frame = this.word(frame + FRAME.caller)) {
            const description = this.word(frame + FRAME.description)
            indexes.push((description - this.functions) / DESCRIPTION_BYTES)
        }
        return indexes
    }

    /**
     * The bytes in blocks that are not free: straight after a collection, the live ones.
     * Nothing while the allocator is splitting a block.
     */
    usedBytes(): number | undefined {
        const chunk = this.word(this.heap + HEAP.chunk)
        const end = this.word(chunk + CHUNK.end)
        let used = 0
        for (let block = chunk + CHUNK.firstBlock; block !== end;) {
            const header = this.word(block)
            const bytes = 4 * (header & 0xffffff)
            if (!bytes || block + bytes > end) return undefined
            if (header >>> 24 !== FREE_TAG) used += bytes
            block += bytes
        }
        return used
    }

    private word(address: number): number {
        return this.mcu.readUint32(address)
    }

    private find(
        start: number,
        bytes: number,
        fits: (at: number) => boolean,
    ): number {
        for (let at = start; at < start + bytes; at += 4)
            if (fits(at)) return at
        throw new UserError(
            "Cannot find the VM's state in RAM. The benchmark knows the layout of runtime 2.16.",
        )
    }
}
