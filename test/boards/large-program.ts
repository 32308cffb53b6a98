const BYTES_PER_ELEMENT = 5.625

/** A program with this many bytes of code and 200 or so more. An array's elements are code, and compile quickly. */
export function programOf(bytes: number): string {
    const elements = Array(Math.round(bytes / BYTES_PER_ELEMENT)).fill(1e6)
    return `console.log([${elements}][0])\n`
}
