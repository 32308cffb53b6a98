import assert from "node:assert/strict"
import { execFile } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { test, type TestContext } from "node:test"
import { promisify } from "node:util"
import { linesFromVm } from "../../library/vm"
import { outsideTool } from "../../support/outside-tools"
import { eventually } from "../../support/wait"
import { DASHES, startClock, startImpatient } from "./example"
import { at, listen, overTls, webServer } from "./servers"

const run = promisify(execFile)
const openssl = outsideTool("openssl")

/** A file with a key and a self-signed certificate for 127.0.0.1. */
async function newCertificate(t: TestContext) {
    const folder = mkdtempSync(join(tmpdir(), "led-displays-tls-"))
    t.after(() => rmSync(folder, { recursive: true }))
    const file = join(folder, "server.pem")
    const request =
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    await run(openssl.path, [
        ...request.split(" "),
        "-keyout",
        file,
        "-out",
        file,
    ])
    return file
}

export function tlsTests() {
    const { skip } = openssl

    test(
        "both examples work over TLS, in whole records of 16 KB",
        { skip },
        async t => {
            const NODE_EXTRA_CA_CERTS = await newCertificate(t)
            const env = {
                ...process.env,
                NODE_EXTRA_CA_CERTS,
                NODE_TEST_CONTEXT: undefined,
            }
            const args = ["--import=tsx", "test/examples/network/trusting.ts"]
            const { stdout } = await run(process.execPath, args, { env }).catch(
                failure => failure,
            )
            assert.match(stdout, /^. pass 1$/m)
        },
    )

    test("a self-signed certificate is refused", { skip }, async t => {
        const pem = readFileSync(await newCertificate(t))
        const { host } = await listen(
            t,
            overTls(pem, webServer(at("12:34:00"))),
        )
        const clock = await startClock(t, { TIME_URL: `https://${host}/` })
        await clock.says(/not set: .*self.signed/)
        await clock.shows(DASHES)
    })

    for (const name of ["clock", "sign"])
        test(`the ${name} reboots when its calls queue behind a handshake that never ends`, async t => {
            let calls = 0
            const { host } = await listen(t, socket => {
                calls++
                socket.resume()
            })
            const example = await startImpatient(t, name, {
                TIME_URL: `https://${host}/`,
                MQTT_URL: `mqtts://${host}`,
                MQTT_TOPIC: "x",
            })
            for (const line of [/Timeout/, /Timeout/, /Rebooting/])
                await example.says(line)
            await eventually(() => assert.ok(calls > 1, "no new call"))
            const reboots = example.log.filter(line => /Rebooting/.test(line))
            assert.ok(calls <= reboots.length + 1, `${calls} calls got through`)
        })

    test("only three stuck handshakes in a row lead to a reboot", async () => {
        const entry = "test/examples/network/stuck.devs.ts"
        assert.deepEqual(await linesFromVm(entry, "reboot "), ["at call 13"])
    })
}
