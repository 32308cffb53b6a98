export const BLOCK_BYTES = 512
const HEADER_BYTES = 32
const MAGIC = Buffer.from("UF2\n")

export interface Uf2Block {
    hasMagic: boolean
    flags: number
    address: number
    /** As the header states it, which can be more than the block holds. */
    size: number
    family: number
    payload: Buffer
}

/** The blocks of a UF2 file in file order, or nothing unless it is a whole number of them. */
export function uf2Blocks(file: Buffer): Uf2Block[] | undefined {
    if (!file.length || file.length % BLOCK_BYTES) return undefined
    return Array.from({ length: file.length / BLOCK_BYTES }, (_, index) => {
        const start = index * BLOCK_BYTES
        const block = file.subarray(start, start + BLOCK_BYTES)
        const size = block.readUInt32LE(16)
        return {
            hasMagic: block.subarray(0, MAGIC.length).equals(MAGIC),
            flags: block.readUInt32LE(8),
            address: block.readUInt32LE(12),
            size,
            family: block.readUInt32LE(28),
            payload: block.subarray(HEADER_BYTES, HEADER_BYTES + size),
        }
    })
}
