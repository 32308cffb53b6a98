import assert from "node:assert/strict"
import { test } from "node:test"
import { findBoard } from "../../tools/boards/board"
import { fakeRuntime } from "./images"
import { assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const box = new Sandbox()

async function warningsFor(board: string): Promise<string[]> {
    box.write("runtime", fakeRuntime(await findBoard(board)))
    const outcome = await box.run(`bundle ${board} --runtime runtime`)
    assertSucceeds(outcome)
    const warnings = outcome.output.match(/(?<=Warning: ).*?(?=\. |\.$)/gm)
    return (warnings ?? []).filter(warning => !warning.includes("keepAwake"))
}

const FETCHING = `import { fetch } from "@devicescript/net"
    await fetch("http://example.com/")`

test("a program that uses the network is warned of a board with no Wi-Fi, or no WIFI_SSID", async () => {
    box.write("src/main.ts", FETCHING)
    for (const board of ["esp32c3", "pico_w"])
        assert.deepEqual(await warningsFor(board), [
            "this program uses the network, and has no WIFI_SSID",
        ])
    box.write(".env.local", "WIFI_SSID=home")
    assert.deepEqual(await warningsFor("esp32c3"), [])
    assert.deepEqual(await warningsFor("pico"), [
        "this program uses the network, and the Raspberry Pi Pico has no Wi-Fi",
    ])
})

test("and of each setting that points at localhost, without its value", async () => {
    const local = {
        A: "mqtt://user:secret@localhost:1883",
        B: "http://127.0.0.1/time",
        C: "LocalHost",
        D: "https://[::1]:8443",
        E: '{ "hosts": ["router.lan", "127.0.1.1:80"] }',
    }
    const others = {
        WIFI_SSID: "localhost",
        F: "http://localhost.example.com/localhost",
        G: "127.5",
        H: '"0"',
        I: '"127.1"',
        J: "http://192.168.1.127",
    }
    const lines = Object.entries({ ...local, ...others })
    box.write(".env.local", lines.map(line => line.join("=")).join("\n"))
    box.write("src/main.ts", FETCHING)
    assert.deepEqual(
        await warningsFor("esp32c3"),
        Object.keys(local).map(
            name =>
                `${name} points at localhost, which on a board is the board itself`,
        ),
    )
    box.write(
        "src/main.ts",
        `import { URL } from "@devicescript/net"
        function connect() { console.log(new URL("http://a/").hostname) }
        connect()`,
    )
    assert.deepEqual(await warningsFor("esp32c3"), [])
})

test("any two users of one PWM slice of a Pico are named", async () => {
    box.write(
        "src/main.ts",
        `import { gpio } from "@devicescript/core"
        import { startBuzzer, startLightBulb, startMotor, startServo } from "@devicescript/servers"
        const left = startLightBulb({ pin: gpio(8), dimmable: true })
        const right = startLightBulb({ pin: gpio(9), dimmable: true })
        const beep = startBuzzer({ pin: gpio(2) })
        const arm = startServo({ pin: gpio(18) })
        const lamp = startLightBulb({ pin: gpio(3) })
        const fan = startMotor({ pin1: gpio(4), pin2: gpio(5), pinEnable: gpio(19) })`,
    )
    const warnings = await warningsFor("pico")
    assert.deepEqual(
        warnings.map(warning => warning.replace(/ \(\w+\)|, and each .*/g, "")),
        [
            "On a Pico, startLightBulb on GPIO 8 and startLightBulb on GPIO 9 share PWM slice 4",
            "On a Pico, startBuzzer on GPIO 2 and startServo on GPIO 18 share PWM slice 1",
        ],
    )
    assert.deepEqual(await warningsFor("esp32s3"), [])
})
