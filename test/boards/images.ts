// Stand-ins for runtime images: the right container and pin names, and no code.
import type { Board } from "../../tools/boards/board"

const RP2040_FLASH = 0x10000000
const UF2_PAYLOAD = 256
const ESP_CHIP_IDS: Record<string, number> = {
    esp32: 0,
    esp32s2: 2,
    esp32c3: 5,
    esp32s3: 9,
}

/** `mark` tells one stand-in from another. It ends inside a sector. */
export function fakeRuntime(board: Board, mark = "a runtime"): Buffer {
    const content = Buffer.alloc(4096 + 512)
    const names = board.pinNames.map(pin => `pins.${pin}\0`)
    content.write(mark + names.join(""), 32)
    if (board.chip.startsWith("rp2040")) return toUf2(content)
    content[0] = 0xe9
    content.writeUInt16LE(ESP_CHIP_IDS[board.chip], 12)
    return content
}

function toUf2(content: Buffer): Buffer {
    const count = content.length / UF2_PAYLOAD
    const uf2 = Buffer.alloc(count * 512)
    for (let index = 0; index < count; index++) {
        const block = uf2.subarray(index * 512)
        const offset = index * UF2_PAYLOAD
        const magic = [0x0a324655, 0x9e5d5157]
        const [hasFamily, rp2040] = [0x2000, 0xe48bff56]
        const place = [RP2040_FLASH + offset, UF2_PAYLOAD, index, count]
        const header = [...magic, hasFamily, ...place, rp2040]
        header.forEach((word, at) => block.writeUInt32LE(word, at * 4))
        content.copy(block, 32, offset, offset + UF2_PAYLOAD)
        block.writeUInt32LE(0x0ab16f30, 508)
    }
    return uf2
}

/** The first two megabytes of flash after writing a UF2 file, or a binary at `address`. */
export function flashAfter(image: Buffer, address?: number): Buffer {
    const flash = Buffer.alloc(0x200000, 0xff)
    if (address !== undefined) image.copy(flash, address)
    else
        for (let at = 0; at < image.length; at += 512) {
            const target = image.readUInt32LE(at + 12) - RP2040_FLASH
            image.copy(flash, target, at + 32, at + 32 + UF2_PAYLOAD)
        }
    return flash
}
