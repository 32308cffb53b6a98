import assert from "node:assert/strict"
import { test } from "node:test"
import { parseBootrom } from "../../tools/targets/emulator/bootrom"
import { flashFromUf2 } from "../../tools/targets/emulator/uf2"

const RP2040 = 0xe48bff56

function words(values: number[], bytes: number): Buffer {
    const buffer = Buffer.alloc(bytes)
    values.forEach((value, index) => buffer.writeUInt32LE(value, 4 * index))
    return buffer
}

function uf2Block(
    address: number,
    { flags = 0x2000, family = RP2040 } = {},
): Buffer {
    const header = [0x0a324655, 0x9e5d5157, flags, address, 256, 0, 1, family]
    return words(header, 512).fill(0x5a, 32, 288)
}

const ROM = words([0x20041f00, 0xef, 0x35, 0x31, 0x0201754d], 16384).fill(
    7,
    16380,
)

/** The ROM in two segments, and a third that belongs in RAM. */
function romAsElf(): Buffer {
    const header = words(
        [0x464c457f, 0x010101, 0, 0, 0, 0, 0, 52, 0, 0, 32 << 16, 3],
        52,
    )
    const segment = (from: number, address: number, bytes: number): Buffer =>
        words([1, 148 + from, address, address, bytes, bytes], 32)
    return Buffer.concat([
        header,
        segment(256, 256, 16128),
        segment(0, 0, 256),
        segment(0, 0x5010_0400, 64),
        ROM,
    ])
}

test("UF2 blocks land at their addresses in erased flash", () => {
    const file = Buffer.concat([
        uf2Block(0x1000_0100),
        uf2Block(0x1000_0000, { flags: 1 }),
    ])
    const flash = flashFromUf2(file, "a.uf2")
    assert.deepEqual(
        [flash[0xff], flash[0x100], flash[0x1ff], flash[0x200]],
        [0xff, 0x5a, 0x5a, 0xff],
    )
})

test("a file that is no UF2 for the Pico is refused, by name and with the reason", () => {
    const cases: [Buffer, RegExp][] = [
        [Buffer.alloc(0), /whole number of blocks/],
        [uf2Block(0x1000_0000).subarray(0, 300), /whole number of blocks/],
        [Buffer.alloc(512), /no block at byte 0/],
        [uf2Block(0x1000_0000, { family: 0xe48bff59 }), /another chip/],
        [uf2Block(0x2000_0000), /outside the flash/],
    ]
    for (const [file, reason] of cases)
        assert.throws(
            () => flashFromUf2(file, "a.uf2"),
            new RegExp(`a\\.uf2 .*${reason.source}`),
        )
})

test("the boot ROM is the same from an ELF file as from a dump", () => {
    const rom = parseBootrom(ROM, "rom.bin")
    assert.deepEqual([rom[0], rom[4095]], [0x20041f00, 0x07070707])
    assert.deepEqual(parseBootrom(romAsElf(), "b1.elf"), rom)
})

test("another file, or a cut one, is not taken for the boot ROM", () => {
    const cut = [10, 100, 9000].map(bytes => romAsElf().subarray(0, bytes))
    for (const file of [
        Buffer.alloc(0),
        Buffer.alloc(16384),
        ROM.subarray(0, 8192),
        ...cut,
    ])
        assert.throws(
            () => parseBootrom(file, "x"),
            /x is not the RP2040's boot ROM/,
        )
})
