export const BLOCK_BYTES = 512
export const RP2040_FLASH = 0x1000_0000
const HEADER_BYTES = 32
const PAYLOAD_BYTES = 256
const SECTOR_BYTES = 4096
/** Where the header has each of its words. */
const AT = { flags: 8, address: 12, size: 16, index: 20, count: 24, family: 28 }
const MAGIC = Buffer.from("UF2\n")

export interface Uf2Block {
    hasMagic: boolean
    flags: number
    address: number
    /** As the header states it, which can be more than the block holds. */
    size: number
    /** Of the whole file's blocks. */
    count: number
    family: number
    payload: Buffer
}

/** The blocks of a UF2 file in file order, or nothing unless it is a whole number of them. */
export function uf2Blocks(file: Buffer): Uf2Block[] | undefined {
    if (!file.length || file.length % BLOCK_BYTES) return undefined
    return Array.from({ length: file.length / BLOCK_BYTES }, (_, index) => {
        const start = index * BLOCK_BYTES
        const block = file.subarray(start, start + BLOCK_BYTES)
        const size = block.readUInt32LE(AT.size)
        return {
            hasMagic: block.subarray(0, MAGIC.length).equals(MAGIC),
            flags: block.readUInt32LE(AT.flags),
            address: block.readUInt32LE(AT.address),
            size,
            count: block.readUInt32LE(AT.count),
            family: block.readUInt32LE(AT.family),
            payload: block.subarray(HEADER_BYTES, HEADER_BYTES + size),
        }
    })
}

/** A whole UF2 file that also writes `content`, a number of sectors, at an address above its own. */
export function extendUf2(
    file: Buffer,
    address: number,
    content: Buffer,
): Buffer {
    const blocks = [file]
    const append = (start: number, bytes: Buffer): void => {
        for (let at = 0; at < bytes.length; at += PAYLOAD_BYTES) {
            const block = Buffer.from(file.subarray(0, BLOCK_BYTES))
            block.writeUInt32LE(start + at, AT.address)
            bytes.copy(block, HEADER_BYTES, at, at + PAYLOAD_BYTES)
            blocks.push(block)
        }
    }
    // The boot ROM mishandles a part-filled sector that is not the last (erratum RP2040-E14).
    const end = Math.max(
        ...uf2Blocks(file)!.map(block => block.address + block.size),
    )
    append(end, Buffer.alloc(-end & (SECTOR_BYTES - 1), 0xff))
    append(address, content)
    const whole = Buffer.concat(blocks)
    for (let at = 0; at < whole.length; at += BLOCK_BYTES) {
        whole.writeUInt32LE(at / BLOCK_BYTES, at + AT.index)
        whole.writeUInt32LE(whole.length / BLOCK_BYTES, at + AT.count)
    }
    return whole
}
