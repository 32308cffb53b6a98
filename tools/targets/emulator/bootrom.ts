import { UserError } from "../../command"

const ROM_BYTES = 16 * 1024
const ROM_MAGIC = Buffer.from("Mu\x01")
const ROM_MAGIC_OFFSET = 0x10

const ELF32_MAGIC = Buffer.from("\x7fELF\x01")
const ELF_HEADER_BYTES = 52
const SEGMENT_HEADER_BYTES = 32
const LOADABLE = 1

/** The loadable segments of an ELF file that lie in the ROM, or nothing if the file is cut short. */
function romFromElf(elf: Buffer): Buffer | undefined {
    if (elf.length < ELF_HEADER_BYTES) return undefined
    const rom = Buffer.alloc(ROM_BYTES)
    for (let index = 0; index < elf.readUInt16LE(44); index++) {
        const header = elf.readUInt32LE(28) + index * elf.readUInt16LE(42)
        if (header + SEGMENT_HEADER_BYTES > elf.length) return undefined
        const start = elf.readUInt32LE(header + 4)
        const address = elf.readUInt32LE(header + 12)
        const end = start + elf.readUInt32LE(header + 16)
        if (elf.readUInt32LE(header) !== LOADABLE || address >= ROM_BYTES)
            continue
        if (end > elf.length) return undefined
        elf.copy(rom, address, start, end)
    }
    return rom
}

/** Reads the RP2040's boot ROM from an ELF file or a raw dump, called `name` in errors. */
export function parseBootrom(file: Buffer, name: string): Uint32Array {
    const isElf = file.indexOf(ELF32_MAGIC) === 0
    const rom = isElf ? romFromElf(file) : file
    if (
        rom?.length !== ROM_BYTES ||
        rom.indexOf(ROM_MAGIC, ROM_MAGIC_OFFSET) !== ROM_MAGIC_OFFSET
    )
        throw new UserError(
            `${name} is not the RP2040's boot ROM, as an ELF file or a raw dump of 16 KB.`,
        )
    return Uint32Array.from({ length: ROM_BYTES / 4 }, (_, word) =>
        rom.readUInt32LE(word * 4),
    )
}
