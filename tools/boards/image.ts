import { takesUf2, type Board } from "./board"
import {
    ESP32_STORE,
    PAGE_BYTES,
    programStore,
    RP2040_STORE,
    STORE_MAGIC,
    type Stored,
} from "./program-store"
import { extendUf2, RP2040_FLASH, uf2Blocks, type Uf2Block } from "./uf2-blocks"

const ESP_MAGIC = 0xe9
/** The chip that an ESP image is for, by the number at byte 12 of its header. */
const ESP_CHIPS: Record<number, string> = {
    0: "esp32",
    2: "esp32s2",
    5: "esp32c3",
    9: "esp32s3",
}

/** `.uf2`, or `-0x1000.bin`: the name of an ESP32 image says where in the flash it goes. */
export function fileEnding(board: Board): string {
    return /(-0x[0-9a-f]+)?\.\w+$/.exec(board.runtimeUrl)?.[0] ?? ""
}

/** Of an ESP32 image, as esptool takes it. */
export function flashAddress(board: Board): string {
    return /0x[0-9a-f]+/.exec(fileEnding(board))?.[0] ?? "0x0"
}

/** Nothing if the image is not a whole UF2 file. */
function blocksOf(image: Buffer): Uf2Block[] | undefined {
    const blocks = uf2Blocks(image)
    const isWhole = blocks?.every(
        ({ hasMagic, count }) => hasMagic && count === blocks.length,
    )
    return isWhole ? blocks : undefined
}

/** What an image writes to flash, in address order. A UF2 file's gaps are left out. */
function flashContent(image: Buffer): Buffer {
    const blocks = blocksOf(image)?.sort((a, b) => a.address - b.address)
    return blocks ? Buffer.concat(blocks.map(block => block.payload)) : image
}

/** Says why an image cannot be this board's runtime. */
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
    const missing = board.pinNames.find(
        pin => !content.includes(`pins.${pin}\0`),
    )
    if (missing)
        return `is not a DeviceScript runtime for this board: it has no pin ${missing}`
    if (hasStore(content)) return "is a bundle, with a program in it already"
    return undefined
}

/** The runtime's code holds the magic number too, but the store starts a page with it. */
function hasStore(content: Buffer): boolean {
    for (let at = 0; at < content.length; at += PAGE_BYTES)
        if (content.subarray(at, at + STORE_MAGIC.length).equals(STORE_MAGIC))
            return true
    return false
}

/** Adds the whole store to a runtime without a fault, so that nothing of an earlier one survives flashing. */
export function addProgram(
    board: Board,
    runtime: Buffer,
    program: Stored,
): Buffer {
    const { offset, bytes } = takesUf2(board) ? RP2040_STORE : ESP32_STORE
    const store = programStore(bytes, program)
    if (takesUf2(board)) return extendUf2(runtime, RP2040_FLASH + offset, store)
    const at = offset - Number(flashAddress(board))
    const image = Buffer.alloc(Math.max(runtime.length, at + bytes), 0xff)
    runtime.copy(image)
    store.copy(image, at)
    return image
}
