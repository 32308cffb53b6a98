// Runs both examples against TLS servers. Node reads further roots only as it starts, so tls.ts starts this file.
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { startClock, startSign } from "./example"
import { at, listen, overTls, startBroker, webServer } from "./servers"

const pem = readFileSync(process.env.NODE_EXTRA_CA_CERTS!)

test("both examples", async t => {
    const web = await listen(t, overTls(pem, webServer(at("12:34:00"))))
    const { handle, publish } = await startBroker(t)
    const broker = await listen(t, overTls(pem, handle))
    await publish("1")
    const [clock, sign] = await Promise.all([
        startClock(t, { TIME_URL: `https://${web.host}/` }),
        startSign(t, { MQTT_URL: `mqtts://${broker.host}` }),
    ])
    await sign.shows("   1")
    for (let i = 0; i < 8; i++) await publish("H".repeat(40_000), false)
    await publish("2")
    await sign.shows("   2")
    await clock.showed("1234")
})
