import assert from "node:assert/strict"
import { test } from "node:test"
import { romCharacter } from "../../src/virtual"
import { formatted, number, scaled } from "./formats/numbers"
import { readSegments, TABLE } from "./formats/table"
import { duration, time, type Time } from "./formats/times"
import { linesFromVm } from "./vm"

interface Case extends Time {
    /** Of the whole display: see cases.devs.ts. */
    shape: string
    field?: [at: number, width: number]
    lit: string
    lits: string[]
    text?: string
    bits: string
    decimals?: number
    prefix?: string
    suffix?: string
    result: string
    on: string
    column: "points" | "noPoints" | "dots"
}

const lines = await linesFromVm("test/library/formats/cases.devs.ts", "")

function casesOf(kind: string): Case[] {
    return lines
        .filter(line => line.startsWith(`${kind} `))
        .map(line => JSON.parse(line.slice(kind.length)))
}

const valueOf = ({ text, bits }: Case) =>
    text ?? Buffer.from(bits, "hex").readDoubleLE()

/** The shape of the view that was written, and what it reads. */
function viewOf({ shape, field }: Case, lit: string) {
    const places = [...shape].flatMap((mark, at) => (mark === ":" ? [] : [at]))
    const own = field ? places.slice(field[0], field[0] + field[1]) : places
    const all = [...Buffer.from(lit, "hex")]
    const cells = own.map(at => all[at])
    const colons = own
        .slice(0, -1)
        .flatMap((at, i) =>
            shape[at + 1] === ":" && all[at + 1] ? [i + 1] : [],
        )
    return {
        shape: shape.slice(own[0], own.at(-1)! + 1),
        text: shape.includes("#")
            ? cells.map(romCharacter).join("")
            : readSegments(cells, colons),
    }
}

/** A number's readings between its units. */
function withUnits(
    { prefix = "", suffix = "" }: Case,
    shape: string,
    readings: (cells: string) => string[],
) {
    const cells = shape.replaceAll(":", "")
    return readings(
        cells.slice(prefix.length, cells.length - suffix.length),
    ).map(text => prefix + text + suffix)
}

const rows = casesOf("row")
for (const on of new Set(rows.map(row => row.on)))
    test(`each format on ${on}`, () => {
        const own = rows.filter(row => row.on === on)
        assert.deepEqual(
            own.map(
                (row, i) => `${TABLE[i].call}: ${viewOf(row, row.lit).text}`,
            ),
            TABLE.map(row => `${row.call}: ${row[own[0].column]}`),
        )
    })

test("the colons of a time or a duration blink together, and nothing else does", () => {
    assert.deepEqual(
        casesOf("blink").map(each =>
            each.lits.map(lit => viewOf(each, lit).text).sort(),
        ),
        [
            ["12 34 56", "12:34:56"],
            ["12.34:56", "123456"],
            ["-005", "-0:05"],
            ["-0.05", "-005"],
            ["1h40"],
            ["-005"],
        ],
    )
})

const REFERENCES: [string, string, (each: Case, shape: string) => string[]][] =
    [
        [
            "string",
            "showNumber with a string",
            (each, shape) =>
                withUnits(each, shape, cells => [
                    number(each.text!, cells, each.decimals),
                ]),
        ],
        [
            "scaled",
            "showScaled",
            (each, shape) =>
                withUnits(each, shape, cells => scaled(valueOf(each), cells)),
        ],
        ["time", "showTime", time],
        [
            "duration",
            "showDuration",
            (each, shape) => duration(Number(valueOf(each)), shape),
        ],
    ]

for (const [kind, what, reference] of REFERENCES)
    test(`${what} agrees with the reference on any shape`, () => {
        const cases = casesOf(kind).map(each => {
            const { shape, text } = viewOf(each, each.lit)
            const { left, right, seconds, decimals } = each
            const value =
                kind === "time" ? [left, right, seconds] : valueOf(each)
            return {
                value,
                decimals,
                shape,
                text,
                allowed: reference(each, shape),
            }
        })
        const wrong = cases.filter(
            ({ text, allowed }) => !allowed.includes(text),
        )
        assert.deepEqual(
            wrong.map(each => JSON.stringify(each)),
            [],
        )
        const fitted = cases.filter(({ text }) => /\d/.test(text)).length
        assert.ok(
            fitted > 120 && fitted < cases.length,
            `${fitted} cases fitted`,
        )
    })

test("formatNumber agrees with Intl.NumberFormat", () => {
    const cases = casesOf("format").map(each => {
        const { decimals, result } = each
        const value = valueOf(each)
        return { value, decimals, result, wanted: formatted(value, decimals) }
    })
    assert.ok(cases.length > 1000)
    const wrong = cases.filter(({ result, wanted }) => result !== wanted)
    assert.deepEqual(
        wrong.map(each => JSON.stringify(each)),
        [],
    )
})
