import assert from "node:assert/strict"
import { mkdirSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { compile, ROOT } from "../../tools/toolchain"
import { clocksOf, startOf } from "./local-time/intl"
import { linesFromVm } from "./vm"

const BERLIN = "CET-1CEST,M3.5.0,M10.5.0/3"
const LAST_SECOND = startOf(2100) - 1

const span = (first: number, last: number) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i)
// Changes on every weekday, leap years, and both sides of 2³¹ seconds.
const YEARS = [...span(2026, 2040), 2096, 2099]

/** Each with the years in which Intl has that rule. */
const SUMMER_TIMES: [place: string, zone: string, years: number[]][] = [
    ["Europe/Berlin", BERLIN, span(1996, 2099)],
    ["America/New_York", "EST5EDT,M3.2.0,M11.1.0", YEARS],
    ["America/New_York", "EST+05:00EDT+4,M4.5.0/02:00:00,M10.5.0", [1970]],
    ["Pacific/Auckland", "NZST-12NZDT,M9.5.0,M4.1.0/3", YEARS],
    ["Australia/Adelaide", "ACST-9:30ACDT,M10.1.0,M4.1.0/3", YEARS],
    ["Australia/Lord_Howe", "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0", YEARS],
    ["Pacific/Chatham", "<+1245>-12:45<+1345>,M9.5.0/2:45,M4.1.0/3:45", YEARS],
    ["America/St_Johns", "NST3:30NDT,M3.2.0,M11.1.0", YEARS],
    ["Europe/Dublin", "IST-1GMT0,M10.5.0,M3.5.0/1", YEARS],
    ["Antarctica/Troll", "<+00>0<+02>-2,M3.5.0/1,M10.5.0/3", YEARS],
    ["America/Nuuk", "<-02>2<-01>,M3.5.0/-1,M10.5.0/0", YEARS],
    ["America/Santiago", "<-04>4<-03>,M9.1.6/24,M4.1.6/24", YEARS],
    ["Asia/Jerusalem", "IST-2IDT,M3.4.4/26,M10.5.0", YEARS],
    ["Asia/Gaza", "EET-2EEST,M3.4.4/50,M10.4.4/50", span(2090, 2099)],
    ["Pacific/Fiji", "<+12>-12<+13>,M11.1.0,M1.2.2/123", span(2016, 2018)],
    ["Asia/Tehran", "<+0330>-3:30<+0430>,79/24,263/24", span(2017, 2022)],
    ["Asia/Baghdad", "<+03>-3<+04>,J91/3,J274/4", span(1992, 2007)],
]

const STEADY_ZONES: [place: string, zone: string, years: number[]][] = [
    ["UTC", "UTC0", [1970, 1972, 2000, 2038, 2096, 2099]],
    ["UTC", "UTC", [2026]],
    ["Etc/GMT+12", "<-12>12", [1970, 2099]],
    ["Etc/GMT-14", "<+14>-14", [1970, 2099]],
    ["Asia/Kathmandu", "<+0545>-5:45", [2038]],
    ["Africa/Monrovia", "MMT0:44:30", [1970]],
    // Summer time all year, as RFC 8536 writes it.
    ["Etc/GMT+4", "EST5EDT,0/0,J365/25", [1970, 2028]],
    ["Etc/GMT-1", "XXX-2<+01>-1,0/0,J365/23", [1970, 2028]],
]

const BAD_ZONES = [
    ...["", "Europe/Oslo", ":Europe/Oslo", "CET", "+01:00", "CE-1", "<+1>-1"],
    ...["<+01-1", "CET-", "CET-25", "CET-1:60", "CET-1:", "CET+-1", "CET-1.5"],
    ...["CET-1 ", "MÉZ-1", "CET-1:0:0:0", "EST5EDT", "CET-1CEST-2"],
    ...["CET-1,M3.5.0,M10.5.0", "CET-1CEST,M3.5.0", `${BERLIN},J1`],
    ...[
        ...["M0.1.0", "M13.1.0", "M3.0.0", "M3.6.0", "M3.5.7", "M3.5", "J0"],
        ...["J366", "366", "", "J1/", "J1/168", "J1/-168", "J4294967297"],
    ].map(start => `CET-1CEST,${start},M10.5.0`),
    ...[`${"A".repeat(4000)}0`, 1, null, undefined],
]
const BAD_TIMES = [-1, -0.5, LAST_SECOND + 1, 1.8e12, NaN, Infinity]

const literal = (value: unknown) =>
    typeof value === "string" ? JSON.stringify(value) : `${value}`

const calls: string[] = []
let callCount = 0

/** Adds calls to the program. The function that it returns has their outcomes, once that has run. */
function plan(code: string, count = 1) {
    calls.push(`await ${code}`)
    const first = callCount
    callCount += count
    return () => outcomes.slice(first, first + count)
}

function planOne(unixSeconds: unknown, zone: unknown) {
    const all = plan(`report(${literal(unixSeconds)}, ${literal(zone)})`)
    return () => all()[0]
}

function planComparison(place: string, zone: string, times: number[]) {
    const hex = Buffer.from(new Uint32Array(times).buffer).toString("hex")
    const all = plan(`reportAll(hex\`${hex}\`, "${zone}")`, times.length)
    const { read } = clocksOf(place)
    return () =>
        all().forEach((outcome, i) =>
            assert.equal(
                outcome,
                JSON.stringify(read(times[i])),
                `${times[i]}`,
            ),
        )
}

const around = (seconds: number[]) =>
    seconds
        .flatMap(at => [at - 1, at])
        .filter(at => at >= 0 && at <= LAST_SECOND)

const checks: Record<string, () => void> = {}

for (const [place, zone, years] of SUMMER_TIMES) {
    const changes = years.flatMap(clocksOf(place).changesIn)
    const times = around([...changes, ...years.map(startOf)])
    const compare = planComparison(place, zone, times)
    checks[`${zone} changes at the same second as ${place}`] = () => {
        assert.equal(changes.length, 2 * years.length)
        compare()
    }
}

for (const [place, zone, years] of STEADY_ZONES) {
    const { offsetAt } = clocksOf(place)
    const firsts = years.flatMap(year =>
        span(0, 12).map(month => Date.UTC(year, month) / 1000),
    )
    const midnights = firsts.map(at => at - offsetAt(at))
    const times = around([...new Set([...firsts, ...midnights])])
    const name = `${zone} begins each month as ${place} does`
    checks[name] = planComparison(place, zone, times)
}

const fraction = planOne(2 ** 31 + 0.75, BERLIN)
checks["a fraction of a second is dropped"] = () =>
    assert.deepEqual(
        JSON.parse(fraction()),
        clocksOf("Europe/Berlin").read(2 ** 31),
    )

const overNewYear = [
    [-86_401, "AAA0BBB,J1/-24,J100", 23],
    [-86_400, "AAA0BBB,J1/-24,J100", 1],
    [86_399, "AAA0BBB,J100,J365/49", 0],
    [86_400, "AAA0BBB,J100,J365/49", 0],
] as const
const hours = overNewYear.map(([at, zone]) => planOne(startOf(2030) + at, zone))
checks["a change's time can carry it into another year"] = () =>
    assert.deepEqual(
        hours.map(outcome => JSON.parse(outcome()).hour),
        overNewYear.map(([, , hour]) => hour),
    )

const badZones = BAD_ZONES.map(zone => planOne(0, zone))
checks["a zone that it cannot read is refused, with where to find one"] = () =>
    badZones.forEach((outcome, i) =>
        assert.match(
            outcome(),
            /^RangeError: zone must be a POSIX TZ .*\/usr\/share\/zoneinfo/,
            `${BAD_ZONES[i]}`,
        ),
    )

const badTimes = [...BAD_TIMES, "0", null, undefined, true].map(time =>
    planOne(time, BERLIN),
)
checks["what is no time from 1970 to 2099 is refused"] = () => {
    for (const outcome of badTimes)
        assert.match(outcome(), /^RangeError: unixSeconds .* 1970 to 2099/)
}

const entry = join(ROOT, ".devicescript/local-time.devs.ts")
mkdirSync(dirname(entry), { recursive: true })
writeFileSync(
    entry,
    `import { restart } from "@devicescript/core"
    import { report, reportAll } from "../test/library/local-time/report.devs"
    ${calls.join("\n")}
    restart()`,
)
const outcomes = await linesFromVm(entry, "gives ")
assert.equal(outcomes.length, callCount)
for (const [name, check] of Object.entries(checks)) test(name, check)

test("only a program that calls localTime has any of it", async () => {
    const hasIt = async (program: string) =>
        (await compile(program)).bytecode.includes("POSIX")
    assert.ok(await hasIt(entry))
    assert.ok(!(await hasIt("benchmark/programs/all-five.devs.ts")))
})
