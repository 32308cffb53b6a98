import assert from "node:assert/strict"
import { test } from "node:test"
import { linesFromVm } from "./vm"

const MOST_DIGITS = 14
const SEGMENTS = Object.fromEntries(
    [...Buffer.from("3f065b4f666d7d077f6f777c395e79714000737638", "hex")].map(
        (shape, i) => [shape, "0123456789ABCDEF- PHL"[i]],
    ),
)

interface Layout {
    /** A mark for each cell that has a point. Left out where the point takes a cell. */
    points?: string
    decimals?: number
    zeroPad: boolean
    radix?: number
    prefix?: string
    suffix?: string
}

function format(value: number, fewest: number, most: number) {
    return new Intl.NumberFormat("en", {
        useGrouping: false,
        signDisplay: "negative",
        minimumFractionDigits: fewest,
        maximumFractionDigits: most,
    }).format(value)
}

/** What the number's own cells should read, by trying every number of decimals on Intl.NumberFormat. */
function expectedText(
    value: number,
    width: number,
    { points, decimals, zeroPad, radix = 10, prefix = "" }: Layout,
) {
    const allows = (places: number) =>
        !places ||
        (radix === 10 &&
            (points === undefined ||
                points[prefix.length + width - 1 - places] === "."))
    const wholeDigits = `${Math.floor(Math.abs(value))}`.length
    const limit = Math.max(0, Math.min(width, MOST_DIGITS - wholeDigits))
    const counts = [...Array(limit + 1).keys()]
    const asked = decimals ?? limit
    // As many as asked for, else the fewest more, else the most fewer.
    for (const places of [
        ...counts.filter(count => count >= asked),
        ...counts.filter(count => count < asked).reverse(),
    ]) {
        if (!allows(places)) continue
        let fewest = places
        if (decimals === undefined) {
            fewest = format(value, 0, places).split(".")[1]?.length ?? 0
            while (!allows(fewest)) fewest++
        }
        let text = format(value, fewest, places)
        if (radix !== 10) text = BigInt(text).toString(radix).toUpperCase()
        const free =
            width -
            text.length +
            (points !== undefined && text.includes(".") ? 1 : 0)
        if (free < 0) continue
        return zeroPad
            ? text.replace(/^-?/, sign => sign + "0".repeat(free))
            : " ".repeat(free) + text
    }
    return "-".repeat(width)
}

const lines = await linesFromVm("test/library/number-cases.devs.ts", "")

for (const [kind, count, what] of [
    ["layout", 4000, "number layout"],
    ["segments", 400, "a reading in a field of joined displays"],
    ["dots", 100, "a reading in a field of the HDSP"],
] as const)
    test(`${what} on the VM agrees with Intl.NumberFormat`, () => {
        const cases = lines.filter(line => line.startsWith(`${kind} `))
        assert.equal(cases.length, count)
        const character = (cell: number) =>
            kind === "segments" ? SEGMENTS[cell] : String.fromCharCode(cell)
        let fitted = 0
        for (const line of cases) {
            const [bits, hex, layout] = JSON.parse(line.slice(kind.length))
            const { prefix = "", suffix = "" } = layout
            const value = Buffer.from(bits, "hex").readDoubleLE()
            const cells = [...Buffer.from(hex, "hex")]
            const shown = cells
                .map(cell => character(cell & 0x7f) + (cell & 0x80 ? "." : ""))
                .join("")
            const width = cells.length - prefix.length - suffix.length
            assert.equal(
                shown,
                prefix + expectedText(value, width, layout) + suffix,
                `${value} as ${JSON.stringify(layout)} is "${shown}"`,
            )
            if (/\d/.test(shown)) fitted++
        }
        assert.ok(
            fitted > count * 0.5 && fitted < count * 0.975,
            `${fitted} cases fitted`,
        )
    })
