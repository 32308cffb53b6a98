// A glyph is kept as columns, bit 0 at the top, as Jacdac has them. The chip wants rows, bit 4 on the left.
export const ROWS = 7
export const COLUMNS = 5

/**
 * Fills eight bytes from `at`, the last with 0. Dot by dot takes five times as long as these
 * multiplications, which move several bits at once.
 */
export function writeRows(columns: Buffer, rows: Buffer, at: number): void {
    const left = columns.getAt(0, "i32")
    // Each byte gets the left four dots of a row, and above them those of the row four further down.
    let pairs = 0
    for (let row = 0; row < 4; row++)
        pairs |=
            (Math.imul((left >> row) & 0x11111111, 0x08040201) >>> 24) <<
            (8 * row)
    // The last column's dots go to bit 0 of one byte each.
    const top = ((columns[4] & 0xf) * 0x204081) & 0x01010101
    const bottom = ((columns[4] >> 4) * 0x204081) & 0x010101
    rows.setAt(at, "i32", ((pairs << 1) & 0x1e1e1e1e) | top)
    rows.setAt(at + 4, "i32", ((pairs >> 3) & 0x1e1e1e) | bottom)
}

export function toColumns(rows: Buffer): Buffer {
    const columns = Buffer.alloc(COLUMNS)
    for (let row = 0; row < rows.length; row++)
        for (let i = 0; i < COLUMNS; i++)
            columns[i] |= ((rows[row] >> (COLUMNS - 1 - i)) & 1) << row
    return columns
}
