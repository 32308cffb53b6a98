import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { Command as Parser } from "commander"
import { takeSnapshot } from "../../tools/bench/attach"
import { define } from "../../tools/commands/show"
import { connect } from "../../tools/client/connect"
import { Command, launch, show, start } from "../support/command"
import { showHere } from "../support/in-process"
import { eventually } from "../support/wait"

async function facts(...args: string[]) {
    const { status, stdout, stderr } = await showHere("--json", ...args)
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" })
    return JSON.parse(stdout)
}

async function textOn(name: string) {
    const { displays } = await takeSnapshot()
    return displays.find(display => display.name === name)!.picture.text
}

const lit = async (part: string, text: string) => (await facts(part, text)).lit

test("starts a simulator for the call, and prints only the JSON", async () => {
    const args = ["run", "-s", "show", "--", "--json", "ltm8522", "3.14"]
    const npm = new Command("npm", args)
    assert.equal(await npm.ended, 0, npm.stderr)
    assert.equal(
        npm.stdout,
        '{"part":"ltm8522","lit":[207,6,102],"text":"3.14","brightness":1}\n',
    )
})

function parseRequest(args: string[]) {
    let request
    const parser = new Parser()
        .enablePositionalOptions()
        .exitOverride()
        .configureOutput({ writeOut() {}, writeErr() {} })
    define(parser.command("show"), async parsed => void (request = parsed))
    parser.parse(["show", ...args], { from: "user" })
    return request!
}

test("text may begin with a dash, and options may stand anywhere", () => {
    for (const text of ["-5", "-", "--", "--.-", "-hi-", "-h", ""])
        assert.equal(parseRequest(["tm1652", text])?.text, text)
    assert.equal(parseRequest(["tm1652", "--", "--json"])?.text, "--json")
    assert.equal(parseRequest(["TM1652", "1", "--json"])?.json, true)
    assert.equal(parseRequest(["tm1652"]).text, undefined)
    assert.throws(() => parseRequest(["--help"]), /outputHelp/)
})

test("a wrong command line says what is wrong", () => {
    const cases: [string[], RegExp][] = [
        [[], /missing required argument 'name'/],
        [["tm1652", "two", "words"], /quotes/],
        [["--jsno", "tm1652", "1"], /Unknown option --jsno/],
        [["tm1652", "1", "--vcd"], /argument missing/],
        [["--vcd", "--json", "tm1652"], /needs a file name/],
        [["--vcd=a.vcd", "--serial", "tm1652", "1"], /needs the chip models/],
        [["--vcd=a.vcd", "--stdin", "tm1652"], /records one write/],
        [["--stdin", "tm1652", "1"], /either text or --stdin/],
        [["--notify", "tm1652"], /--notify needs a name and text/],
        [["--text", "tm1652"], /--text needs a name and text/],
        [["--blink", "tm1652", "1"], /on or off/],
        ...["50", "101%", "-0.5", "", "half"].map(
            (level): [string[], RegExp] => [
                ["tm1652", "--brightness", level],
                /0 to 1, or 0% to 100%/,
            ],
        ),
    ]
    for (const [args, message] of cases)
        assert.throws(() => parseRequest(args), message)
})

test("connect says so when no bench is running", () =>
    assert.rejects(connect(), /^Error: No bench answers .* serial: true/))

describe("with npm start running", () => {
    let running: Command
    before(async () => (running = await start()))
    after(() => running.stop())

    const cases: [string, string, number[]][] = [
        ["tsm5052", "42", [0x66, 0x5b]],
        ["m5481", "1234", [0x40, 0x40]],
        ["tm1652", "-5", [0, 0, 0x40, 0x6d]],
        ["ltm8522", "007", [0x3f, 0x3f, 0x07]],
        ["ltm8522", "1.50", [0x86, 0x6d, 0x3f]],
        ["ltm8522", "", [0, 0, 0]],
        ["hdsp253x", "-3.5 kPa", [...Buffer.from("-3.5 kPa")]],
        ["hdsp253x", "x".repeat(236), [...Buffer.from("xxxxxxxx")]],
    ]
    for (const [part, text, expected] of cases)
        test(`${part} "${text.slice(0, 10)}"`, async () =>
            assert.deepEqual(await lit(part, text), expected))

    test("a decimal that does not fit is rounded, unless it is to be text", async () => {
        for (const [args, text] of [
            [["ltm8522", "12.50"], "12.5"],
            [["ltm8522", "100.0"], "100"],
            [["hdsp253x", "3.14159265"], "3.141593"],
            [["hdsp253x", "3.14159265", "--text"], "3.141592"],
            [["ltm8522", "--text", "7"], "7  "],
        ])
            assert.equal((await facts(...args)).text, text)
    })

    test("--brightness dims, or says that the part cannot", async () => {
        const dimmed = await facts("hdsp253x", "dim", "--brightness", "0.4")
        assert.deepEqual([dimmed.text, dimmed.brightness], ["dim     ", 0.4])
        assert.equal(
            (await facts("hdsp253x", "--brightness=100%")).brightness,
            1,
        )
        const { stderr } = await showHere("ltm8522", "--brightness", "0.5")
        assert.match(stderr, /no dimmer/)
    })

    test("--stdin prints what its last line lights", async () => {
        const piped = launch("show", "--stdin", "--json", "ltm8522")
        piped.child.stdin!.end("1\n2\n")
        assert.equal(await piped.ended, 0, piped.stderr)
        assert.equal(JSON.parse(piped.stdout).text, "  2")
    })

    test("a pipe without --stdin gets a hint", async () => {
        const line = `echo 1 | "${process.execPath}" tools/led-displays.mjs show ltm8522`
        const piped = new Command("sh", ["-c", line])
        assert.equal(await piped.ended, 0)
        assert.match(piped.stderr, /add --stdin/)
    })

    test("--notify covers the content, and --blink is printed lit", async () => {
        assert.equal((await facts("tm1652", "1", "--blink", "on")).text, "   1")
        await eventually(async () =>
            assert.equal(await textOn("tm1652"), "    "),
        )
        assert.equal((await facts("tm1652", "--blink", "off")).text, "   1")
        assert.equal(
            (await facts("tm1652", "--notify", "2.71828")).text,
            "2.718",
        )
        assert.equal((await facts("tm1652", "--notify", "")).text, "   1")
    })

    test("an unknown name lists the known ones, and its control characters stay out", async () => {
        const { status, stdout, stderr } = await show(
            "--json",
            "\x1b[2Jmax",
            "1",
        )
        assert.deepEqual({ status, stdout }, { status: 1, stdout: "" })
        assert.equal(
            stderr,
            'Unknown display "\ufffd[2Jmax". The displays are tsm5052, ltm8522, m5481, tm1652, hdsp253x.\n',
        )
    })

    test("text that the firmware cannot take is refused", async () => {
        const long = await showHere("hdsp253x", "é".repeat(119))
        assert.equal(long.status, 1)
        assert.match(long.stderr, /^The text is 238 bytes.*holds 236\.\n$/)
        assert.match(
            (await showHere("m5481", "\ufffd")).stderr,
            /not valid UTF-8/,
        )
    })

    test("without text it only prints what is lit", async () => {
        const { stdout } = await showHere("--json", "TSM5052")
        assert.equal(
            stdout,
            '{"part":"tsm5052","lit":[102,91],"text":"42","brightness":1}\n',
        )
    })

    test("a write that changes nothing is answered too", async () => {
        assert.deepEqual(await lit("tsm5052", "42"), [0x66, 0x5b])
    })

    test("scrolling text gives its first window", async () => {
        assert.deepEqual(
            await lit("tm1652", "0123456789"),
            [0x3f, 0x06, 0x5b, 0x4f],
        )
        assert.deepEqual(
            await lit("tm1652", "0987654321"),
            [0x3f, 0x6f, 0x7f, 0x07],
        )
    })

    test("without --json it draws the display, as npm start does", async () => {
        const drawing = [" _   _   _", " _| |_| |_", "|_ .|_|  _|"]
        const { stdout } = await show("ltm8522", "2.85")
        assert.deepEqual(
            stdout.split("\n").map(line => line.trimEnd()),
            [
                "LTM-8522G 100%",
                ...drawing,
                "lit: db 7f 6d",
                "Drawn from the chip models on the program's pins.",
                "",
            ],
        )
        await running.waitFor(/\|_ \.\|_\| {2}_\|/)
        assert.ok(!running.stdout.includes("\x1b"))
    })

    test("--serial does not pass the simulator off as a board", async () => {
        const { status, stderr } = await show("--serial", "ltm8522", "1")
        assert.equal(status, 1)
        assert.match(stderr, /The bench is running with chip models/)
    })

    test("when the bench stops, so do a pipe and the calls of a script", async () => {
        const meter = await (await connect()).display("ltm8522")
        await meter.showNumber(5)
        assert.equal((await facts("ltm8522")).text, "  5")
        const piped = launch("show", "--stdin", "ltm8522")
        piped.child.stdin!.write("6\n")
        await eventually(async () =>
            assert.equal((await facts("ltm8522")).text, "  6"),
        )
        await running.stop()
        assert.equal(await piped.ended, 1)
        assert.equal(piped.stderr, "The bench has stopped.\n")
        await assert.rejects(meter.clear(), /^Error: The bench has stopped/)
    })
})
