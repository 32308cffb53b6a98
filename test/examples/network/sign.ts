import assert from "node:assert/strict"
import type net from "node:net"
import { test, type TestContext } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { eventually } from "../../support/wait"
import { DASHES, startSign, type Settings } from "./example"
import { endless, listen, publishPacket, startBroker } from "./servers"

const NOISE = Buffer.from(Array.from({ length: 100_000 }, (_, i) => i * 151))

const signOn = (t: TestContext, host: string, settings: Settings = {}) =>
    startSign(t, { MQTT_URL: `mqtt://${host}`, ...settings })

export function signTests() {
    test("the sign shows readings and text, and dashes for what is neither", async t => {
        const { broker, handle, publish } = await startBroker(t)
        let connections = 0
        broker.on("client", () => connections++)
        await publish("21.5")
        const sign = await signOn(t, (await listen(t, handle)).host)
        await sign.shows(" 21.5")
        for (const [payload, shown] of [
            [" -3\n", "  -3"],
            ["12345", "1.2E4"],
            ["21,5", "21.5 "],
            ["HELP", "HELP"],
            ["", "    "],
            ["8".repeat(3999) + "H", "8888"],
        ]) {
            await publish(payload, false)
            await sign.shows(shown)
        }
        // Whichever of a character's bytes it is cut at, a long message stays text.
        for (const [i, padding] of ["", " ", "  "].entries()) {
            await publish(
                `${`${i}`.repeat(8)}${padding}${"€".repeat(1000)}`,
                false,
            )
            await sign.shows(`${i}`.repeat(4))
        }
        await publish("HELP 112", false)
        await sign.showed(" 112")
        for (const payload of [
            "1,234",
            "-12,345.6 W",
            "1,23,456",
            `${"1,".repeat(498)}234`,
            "H".repeat(4001),
            "H".repeat(300_000),
            Buffer.alloc(4000, 0xff),
            Buffer.from([0x48, 0, 1]),
            Buffer.from("HELP€").subarray(0, -1),
        ]) {
            await publish(payload, false)
            await sign.shows(DASHES)
            await publish("7", false)
            await sign.shows("   7")
        }
        // Long messages between short ones break the free heap into pieces.
        for (let i = 0; i < 40; i++)
            for (const payload of [
                "é".repeat(2000 - i * 7),
                `HELP ${i}`,
                Buffer.alloc(4000 - i, 0xff),
            ])
                void publish(payload, false)
        for (let i = 0; i <= 3000; i++) void publish(`${i}`, false)
        await sign.shows("3000")
        assert.equal(connections, 1)
    })

    test("the sign's heap outlasts bursts of 16 KB", async t => {
        const { handle, publish } = await startBroker(t)
        await publish("1")
        let line!: net.Socket
        const { host } = await listen(t, socket => handle((line = socket)))
        const sign = await signOn(t, host)
        await sign.shows("   1")
        const long = ["é".repeat(2000), "HELP ".repeat(800), "é".repeat(500)]
        const messages = [
            "8",
            "H".repeat(16_000),
            ...Array(5).fill(long).flat(),
        ]
        for (const [i, message] of messages.entries()) {
            // One write, so that it all arrives at once.
            const packet = publishPacket(message)
            line.write(
                Buffer.concat(
                    Array(Math.ceil(65_536 / packet.length)).fill(packet),
                ),
            )
            await publish(`${100 + i}`, false)
            await sign.shows(` ${100 + i}`)
        }
        assert.doesNotMatch(sign.log.join(), /no broker/)
    })

    test("the sign keeps a quiet broker", async t => {
        const { broker, handle, publish } = await startBroker(t)
        let pings = 0
        broker.on("ping", () => pings++)
        await publish("1")
        const sign = await signOn(t, (await listen(t, handle)).host)
        await sign.shows("   1")
        sign.seen.clear()
        await eventually(() => assert.ok(pings >= 3, `${pings} pings`))
        assert.deepEqual([...sign.seen], ["   1"])
    })

    test("the sign shows dashes while its broker is away, and then follows it again", async t => {
        const { handle, publish } = await startBroker(t)
        await publish("1")
        const server = await listen(t, handle)
        const sign = await signOn(t, server.host)
        await sign.shows("   1")
        server.leave()
        await sign.shows(DASHES)
        await sign.says(/ECONNREFUSED/)
        await publish("2")
        server.become(handle)
        await sign.shows("   2")
    })

    test("the sign gives up a broker that falls silent, and calls again", async t => {
        const { handle, publish } = await startBroker(t)
        await publish("1")
        let line!: net.Socket
        const server = await listen(t, socket => handle((line = socket)))
        const sign = await signOn(t, server.host)
        await sign.shows("   1")
        line.cork()
        await publish("2")
        await sign.says(/is silent/)
        await sign.showed("   2")
    })

    const accepted = Buffer.from([0x20, 2, 0, 0])
    for (const [fault, ...answers] of [
        ["is no broker", endless("HTTP/1.1 400 Bad Request\r\n", NOISE)],
        [
            "sends broken packets",
            endless(accepted, Buffer.from([0x30, 3, 0, 9, 0x41])),
            endless(accepted, Buffer.from([0x30, 0xff, 0xff, 0xff, 0xff])),
        ],
    ] as const)
        test(`the sign shows dashes while its server ${fault}`, async t => {
            const server = await listen(t, answers[0])
            const sign = await signOn(t, server.host)
            for (const answer of answers) {
                server.become(answer)
                await sign.says(/does not speak MQTT/)
            }
            await sign.shows(DASHES)
            assert.deepEqual([...sign.seen], [DASHES])
            const { handle, publish } = await startBroker(t)
            await publish("5")
            server.become(handle)
            await sign.shows("   5")
        })

    test("the sign logs in, and says what the broker refuses", async t => {
        const password = "p@/:".repeat(33)
        let expected = "another"
        let mayRead = false
        const { handle, publish } = await startBroker(t, {
            authenticate: (_, user, given, done) =>
                done(null, user === "hall" && `${given}` === expected),
            authorizeSubscribe: (_, subscription, done) =>
                done(null, mayRead ? subscription : null),
        })
        await publish("9")
        const { host } = await listen(t, handle)
        const sign = await signOn(t, host, {
            MQTT_USER: "hall",
            MQTT_PWD: password,
        })
        await sign.says(/refuses the login/)
        expected = password
        await sign.says(/refuses the topic/)
        mayRead = true
        await sign.shows("   9")
    })

    test("the sign takes a login from its URL, and a setting before that", async t => {
        const logins: string[] = []
        const { handle } = await startBroker(t, {
            authenticate(_, user, password, done) {
                logins.push(`${user} ${password}`)
                done(null, true)
            },
        })
        const { host } = await listen(t, handle)
        for (const [inUrl, settings, login] of [
            ["K%C3%bcche:p%40ü@/:#%zz%4", {}, "Küche p@ü@/:#%zz%4"],
            ["hall", {}, "hall undefined"],
            ["hall:old", { MQTT_PWD: "n%40w" }, "hall n%40w"],
        ] as const) {
            const sign = await signOn(t, `${inUrl}@${host}`, settings)
            await eventually(() => assert.equal(logins.at(-1), login))
            if ("MQTT_PWD" in settings) await sign.says(/password gives way/)
            assert.doesNotMatch(sign.log.join(), /zz|old|40w/)
        }
    })

    test("with a greatest age, the sign shows no old reading from a broker that lives", async t => {
        const { broker, handle, publish } = await startBroker(t)
        let subscriptions = 0
        broker.on("subscribe", () => subscriptions++)
        const subscribed = (count: number) =>
            eventually(() => assert.equal(subscriptions, count))
        await publish("1", true, "Küche/sign")
        const server = await listen(t, handle)
        const sign = await signOn(t, server.host, {
            MQTT_MAX_AGE: 3,
            MQTT_TOPIC: "Küche/sign",
        })
        await subscribed(1)
        // The same reading again and again outlasts the age of one.
        for (let i = 0; i < 20; i++) {
            await publish("2", true, "Küche/sign")
            await delay(200)
        }
        await sign.showed("   2")
        assert.doesNotMatch(sign.log.join(), /older/)
        await sign.says(/older than MQTT_MAX_AGE/)
        await sign.shows(DASHES)
        assert.equal(subscriptions, 1)
        assert.equal(sign.seen.has("   1"), false)

        sign.seen.clear()
        server.become(handle)
        await subscribed(2)
        await delay(500)
        await publish("3", true, "Küche/sign")
        await sign.showed("   3")
        assert.deepEqual([...sign.seen], [DASHES, "   3"])
    })
}
