import { takesUf2, type Board } from "./board"
import { uf2Blocks, type Uf2Block } from "./uf2-blocks"

const ESP_MAGIC = 0xe9
/** The chip that an ESP image is for, by the number at byte 12 of its header. */
const ESP_CHIPS: Record<number, string> = {
    0: "esp32",
    2: "esp32s2",
    5: "esp32c3",
    9: "esp32s3",
}

/** The header of the flash area that holds the program and its settings. */
const STORE_MAGIC = Buffer.from("465354520aeaec6b", "hex")
const PAGE = 4096

/** Nothing if the image is not a whole UF2 file. */
function blocksOf(image: Buffer): Uf2Block[] | undefined {
    const blocks = uf2Blocks(image)
    return blocks?.every(block => block.hasMagic) ? blocks : undefined
}

/** What an image writes to flash, in address order. A UF2 file's gaps are left out. */
export function flashContent(image: Buffer): Buffer {
    const blocks = blocksOf(image)?.sort((a, b) => a.address - b.address)
    return blocks ? Buffer.concat(blocks.map(block => block.payload)) : image
}

/** Says why an image cannot be this board's runtime. The CLI would bundle it regardless. */
export function runtimeFault(board: Board, image: Buffer): string | undefined {
    if (takesUf2(board)) {
        if (!blocksOf(image)) return "is not a whole UF2 file"
    } else {
        if (image.length < 24 || image[0] !== ESP_MAGIC)
            return "is not an ESP32 image"
        const chip = ESP_CHIPS[image.readUInt16LE(12)] ?? "another chip"
        if (chip !== board.chip) return `is for ${chip}, not ${board.chip}`
    }
    const content = flashContent(image)
    // A program finds its pins by name, in the configuration that the image carries.
    const missing = Object.values(board.lines).find(
        pin => !content.includes(`pins.${pin}\0`),
    )
    if (missing)
        return `is not a DeviceScript runtime for this board: it has no pin ${missing}`
    if (hasStore(content)) return "is a bundle, with a program in it already"
    return undefined
}

/** The runtime's code holds the magic number too, but the store starts a page with it. */
function hasStore(content: Buffer): boolean {
    for (let at = 0; at < content.length; at += PAGE)
        if (content.subarray(at, at + STORE_MAGIC.length).equals(STORE_MAGIC))
            return true
    return false
}
