import assert from "node:assert/strict"
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { after, test } from "node:test"
import { compile, CompileError, haveChanged } from "../../tools/toolchain"
import { SAVED_AS } from "./encodings"

const project = mkdtempSync(join(tmpdir(), "settings-"))
after(() => rmSync(project, { recursive: true }))
const path = (file: string) => join(project, file)
writeFileSync(path("package.json"), "{}")
writeFileSync(path("main.ts"), "console.log(1)")
const build = () => compile("main.ts", { project })

function buildWith(local: string | Buffer, defaults = "") {
    writeFileSync(path(".env.local"), local)
    writeFileSync(path(".env.defaults"), defaults)
    return build()
}

async function valuesOf(local: string | Buffer, defaults?: string) {
    const { settings } = await buildWith(local, defaults)
    return Object.fromEntries(
        Object.entries(settings).map(([name, json]) => [
            name,
            JSON.parse(`${json}`),
        ]),
    )
}

async function assertValues(cases: [string, unknown][]) {
    for (const [line, value] of cases) {
        const name = /\w+(?=\s*=)/.exec(line)![0]
        const expected = value === undefined ? {} : { [name]: value }
        assert.deepEqual(await valuesOf(line), expected, line)
    }
}

test("a clean line gives what DeviceScript's own reader gives", () =>
    assertValues([
        ["N=5", 5],
        ["N=-0.50", -0.5],
        ["N=1e3", 1000],
        ["N=0", 0],
        ["N=3.14159265358979323846", Math.PI],
        ["N=007", "007"],
        ["N=0x1f", "0x1f"],
        ['N="5"', "5"],
        ["ON=false", false],
        ["A=null", "null"],
        ['A={"b": [1, "c"]}', { b: [1, "c"] }],
        ["A={b}", "{b}"],
        ["A=two words", "two words"],
        ["A=b=c==", "b=c=="],
        ["A=it's", "it's"],
        ["A=$HOME", "$HOME"],
        [String.raw`A=C:\new`, String.raw`C:\new`],
        [String.raw`A="b\n\"c\"\\\u00b0"`, 'b\n"c"\\°'],
        ['A=""', ""],
        ["A=", undefined],
    ]))

test("comments, spaces, quotes and export are no part of a value", () =>
    assertValues([
        ["CITY=Oslo # home", "Oslo"],
        ["CITY=Oslo\t## it's #1", "Oslo"],
        ["  CITY = Oslo ", "Oslo"],
        ["export CITY=Oslo", "Oslo"],
        ["export=Oslo", "Oslo"],
        ['CITY = " Oslo\t"# "home"', " Oslo\t"],
        [String.raw`A='b\n"c"' # d`, String.raw`b\n"c"`],
        ["N='5'", "5"],
        ["N = 5 # five", 5],
        ["A= # nothing", undefined],
    ]))

test("no value is cut short", () =>
    assertValues([
        ["PWD=pa#ss", "pa#ss"],
        ["PWD=[123]#abc", "[123]#abc"],
        ["PWD=pass#", "pass#"],
        ['PWD="pa#ss # word"', "pa#ss # word"],
        ["COLOR=#ff0000", "#ff0000"],
        ['COLORS=["#f00", "a # b"] # two', ["#f00", "a # b"]],
        ["A=b\u2028c", "b\u2028c"],
        ["ID=12345678901234567891", "12345678901234567891"],
        ["KEY=12e456", "12e456"],
        ["KEY=1e-999", "1e-999"],
        ["__proto__=1", 1],
    ]))

test("Wi-Fi names and passwords are text, whatever they look like", () =>
    assertValues([
        ["WIFI_SSID=1e3", "1e3"],
        ["WIFI_SSID=[1]", "[1]"],
        ["WIFI_PWD=12345678.50", "12345678.50"],
        ['WIFI_PWD="pa#ss word"', "pa#ss word"],
        ['WIFI_PWD=""', undefined],
    ]))

test("a file gives the same in every encoding and with any line ends", async () => {
    const text = "# home\nCITY=Zürich 🏔\n\n; A=1\n// B=2\nN=5\n"
    for (const [name, save] of Object.entries(SAVED_AS))
        assert.deepEqual(
            await valuesOf(save(text)),
            { CITY: "Zürich 🏔", N: 5 },
            name,
        )
})

test("a doubtful line is refused with its place and a remedy, and never quoted", async () => {
    const cases: [string | Buffer, RegExp][] = [
        ["secret", /NAME=value/],
        ["=secret", /NAME=value/],
        ["PWD: sec=ret", /NAME=value/],
        ["set PWD=secret", /NAME=value/],
        ["$env:PWD='secret'", /NAME=value/],
        ["P\u200bWD=secret", /NAME=value/],
        ['PWD="secret\nword"', /closing quote/],
        ["PWD='secret", /closing quote/],
        ['PWD="secret"word', /closing quote/],
        [String.raw`PWD="secret\d"`, /single quotes/],
        [String.raw`WIFI_PWD="secret\new"`, /single quotes/],
        ["PWD=secret #1", /in quotes/],
        ["PWD = #secret", /in quotes/],
        ["PWD=secret# one", /in quotes/],
        ["PWD=“secret”", /straight/],
        ["PWD=secret\ufffd", /UTF-8/],
        ['A=["secret", 12345678901234567891]', /lose digits/],
        ["secretinbase64AA==", /13 bytes/],
        ["FOURTEEN_BYTES=secret", /FOURTEEN_BYTES is too long.* 13 bytes/],
        ["ÄÄÄÄÄÄÄ=secret", /13 bytes/],
        [`PWD=${"secret".repeat(40)}`, /242 bytes as JSON, and 228 fit/],
        [Buffer.from("PWD=secret°", "latin1"), /Save .* as UTF-8/],
        [Buffer.from("PWD=secretÃ", "latin1"), /Save .* as UTF-8/],
        [Buffer.from("PWD=secret", "utf16le"), /Save .* as UTF-8/],
    ]
    for (const [line, remedy] of cases) {
        const file = Buffer.concat([
            Buffer.from("A=1\r\n\r"),
            Buffer.from(line),
        ])
        await assert.rejects(
            buildWith(file),
            ({ message }: Error) => {
                assert.match(message, /^\.env\.local:3: /)
                assert.match(message, remedy)
                assert.doesNotMatch(message, /sec/)
                return true
            },
            `${line}`,
        )
    }
    await assertValues([["THIRTEEN_BYTE=1", 1]])
})

test(".env.local overrides .env.defaults, and a repeat within one is pointed out", async () => {
    const files = ["A=old\nB=\nA=new\nC=1\nC=1", "A=0\nB=0\nD=0"] as const
    assert.deepEqual(await valuesOf(...files), { A: "new", C: 1, D: 0 })
    assert.deepEqual((await build()).warnings, [
        "Warning: .env.local:1: line 3 gives this setting another value, and that one counts.",
    ])
})

test("a boolean in capitals stays text, and is pointed out", async () => {
    assert.deepEqual(await valuesOf("A='True'\nB=False"), {
        A: "True",
        B: "False",
    })
    assert.match(
        `${(await build()).warnings}`,
        /^Warning: \.env\.local:2: .*lower case[^:]*$/,
    )
})

test("saving a settings file counts as a change, also after a refusal", async () => {
    const { inputs } = await buildWith("A=1")
    assert.ok(!haveChanged(inputs))
    const error = await buildWith(Buffer.from("A=°", "latin1")).catch(e => e)
    assert.ok(haveChanged(inputs))
    assert.ok(error instanceof CompileError && !haveChanged(error.inputs))
    writeFileSync(path(".env.local"), "A=°")
    assert.ok(haveChanged(error.inputs))
})

test("a file that is not read, or cannot be, is named", async () => {
    rmSync(path(".env.local"))
    writeFileSync(path(".env.local.txt"), "A=1")
    assert.match(`${(await build()).warnings}`, /\.env\.local\.txt is not read/)
    mkdirSync(path(".env.local"))
    await assert.rejects(build(), /\.env\.local cannot be read/)
})
