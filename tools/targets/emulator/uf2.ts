import { BLOCK_BYTES, RP2040_FLASH, uf2Blocks } from "../../boards/uf2-blocks"
import { UserError } from "../../command"

export const FLASH_ADDRESS = RP2040_FLASH
const FLASH_BYTES = 2 * 1024 * 1024

const NOT_FOR_FLASH = 0x1
const HAS_FAMILY = 0x2000
const RP2040_FAMILY = 0xe48bff56

/** What a Pico's flash holds once the UF2 file, called `name` in errors, has been dragged on. */
export function flashFromUf2(file: Buffer, name: string): Buffer {
    const refuse = (why: string): UserError =>
        new UserError(`${name} is not a UF2 file for the Pico: ${why}.`)
    const blocks = uf2Blocks(file)
    if (!blocks)
        throw refuse(`${file.length} bytes is not a whole number of blocks`)

    const flash = Buffer.alloc(FLASH_BYTES, 0xff)
    for (const [index, block] of blocks.entries()) {
        const { hasMagic, flags, address, size, family, payload } = block
        if (!hasMagic)
            throw refuse(`there is no block at byte ${index * BLOCK_BYTES}`)
        const offset = address - FLASH_ADDRESS
        if (flags & NOT_FOR_FLASH) continue
        if (flags & HAS_FAMILY && family !== RP2040_FAMILY)
            throw refuse("it is made for another chip")
        if (offset < 0 || offset + size > FLASH_BYTES)
            throw refuse("it writes outside the flash")
        payload.copy(flash, offset)
    }
    return flash
}
