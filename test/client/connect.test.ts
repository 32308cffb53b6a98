import assert from "node:assert/strict"
import { after, before, describe, test } from "node:test"
import { connect } from "../../tools/client/connect"
import { skip } from "../serial/ports"
import { Command } from "../support/command"
import { eventually } from "../support/wait"
import { SimulatedBoard } from "./board"

test("wrong options are refused before anything is opened", async () => {
    for (const [options, message] of [
        [{ seriall: true }, /^TypeError: connect takes .* not { seriall: true/],
        ["COM3", /^TypeError: connect takes .* not 'COM3'/],
        [null, /^TypeError: connect takes .* not null/],
        [{ port: 3 }, /^TypeError: port must be a string, not 3/],
        [{ serial: "COM3" }, /^TypeError: serial must be a boolean/],
    ])
        await assert.rejects(connect(options), message)
})

describe("a board on a serial port", { skip }, () => {
    const device = new SimulatedBoard()
    let board, meter, screen
    before(async () => {
        await device.plug()
        board = await connect({ port: device.path })
        meter = await board.display("LTM-8522G")
        screen = await board.display("hdsp253x")
    })
    after(() => board.close().finally(() => device.remove()))

    test("a display is found by its part or its name", async () => {
        assert.equal(meter.name, "ltm8522")
        assert.equal(await board.display("ltm8522"), meter)
    })

    test("numbers are rounded, and what is no number is dashes", async () => {
        for (const [value, onMeter, onScreen] of [
            [3.14159265, "3.14", "3.141593"],
            [NaN, "---", "--------"],
            [" 12.50\n", "12.5", "    12.5"],
            ["", "---", "--------"],
            [1e-9, "  0", "       0"],
            [null, "---", "--------"],
            [-7, " -7", "      -7"],
            [123456789, "---", "--------"],
        ]) {
            await Promise.all([meter, screen].map(d => d.showNumber(value)))
            await device.expectText("ltm8522", onMeter)
            await device.expectText("hdsp253x", onScreen)
        }
    })

    test("text stays text, and can be dimmed and cleared", async () => {
        await meter.showText("7")
        await device.expectText("ltm8522", "7  ")
        await screen.showText("21°C é")
        await screen.setBrightness(0.4)
        await device.expectText("hdsp253x", "21°C é  ")
        await eventually(() =>
            assert.equal(device.picture("hdsp253x").brightness, 0.4),
        )
        await meter.clear()
        await device.expectText("ltm8522", "   ")
    })

    test("of calls that nobody waits for, the last wins, and all resolve", async () => {
        await Promise.all(
            Array.from({ length: 500 }, (_, i) =>
                i % 2 ? meter.showNumber(i / 10) : meter.showText("x"),
            ),
        )
        await device.expectText("ltm8522", "49.9")
    })

    test("bad arguments are errors that quote them, and change nothing", async () => {
        for (const [call, message] of [
            [() => meter.showText(5), /^TypeError: .* string, not 5/],
            [
                () => meter.showText("é".repeat(119)),
                /^RangeError: .* 238 bytes/,
            ],
            [() => meter.showText("\ud83d"), /^RangeError: .* not valid UTF-8/],
            [
                () => meter.showNumber(1, { decimals: 2 }),
                /no options.*decimals/,
            ],
            [() => meter.setBrightness(50), /^RangeError: .* 0 to 1, not 50/],
            [() => meter.setBrightness(NaN), /^RangeError: .* not NaN/],
            [() => meter.setBlink("off"), /^TypeError: .* boolean, not 'off'/],
            [() => meter.selfTest(), /^RangeError: Only an HDSP/],
            [() => board.display(), /^TypeError: .* not undefined/],
        ])
            await assert.rejects(call, message)
        assert.equal(device.picture("ltm8522").text, "49.9")
    })

    test("an unknown name lists the known ones, and a port that is held says so", () =>
        Promise.all([
            assert.rejects(
                board.display("volts"),
                /^Error: Unknown display "volts". The displays are tsm5052, /,
            ),
            assert.rejects(connect({ port: device.path }), /is in use/),
            assert.rejects(
                connect({ port: `${device.path}9` }),
                /There is no port \S+ttyACM09/,
            ),
        ]))

    test("after a reset, the board gets its content and brightness again", async () => {
        await device.simulator.reboot()
        await device.expectText("ltm8522", "49.9")
        await device.expectText("hdsp253x", "21°C é  ")
        await eventually(() =>
            assert.equal(device.picture("hdsp253x").brightness, 0.4),
        )
    })

    test("a call to an unplugged board rejects, and is made good when that is back", async () => {
        await device.unplug()
        await assert.rejects(
            meter.showNumber(8),
            /^Error: The display "ltm8522" does not answer.\nThere is no port/,
        )
        await device.plug()
        await device.expectText("ltm8522", "  8")
    })

    test("close finishes the calls made so far, and refuses later ones", async () => {
        void meter.showNumber(1)
        void meter.showNumber(2)
        await board.close()
        await device.expectText("ltm8522", "  2")
        await assert.rejects(meter.showNumber(3), /has been closed/)
        await assert.rejects(board.display("tm1652"), /has been closed/)
    })

    test("a script on plain Node prints only its own words, and ends by itself", async () => {
        const script = `import { connect } from "devicescript-led-displays/node"
            const board = await connect({ port: process.argv[1] })
            await (await board.display("tm1652")).showNumber(-1.5)
            await board.close()
            console.debug("done")`
        const args = ["--input-type=module", "-e", script, device.path]
        const node = new Command(process.execPath, args)
        assert.equal(await node.ended, 0)
        assert.deepEqual([node.stdout, node.stderr], ["done\n", ""])
        await device.expectText("tm1652", " -1.5")
    })
})
