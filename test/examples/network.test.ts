// The examples wait for seconds on end, so each case has a VM and a server of its own, and all run at once.
import assert from "node:assert/strict"
import { once } from "node:events"
import http from "node:http"
import net from "node:net"
import { describe, test, type TestContext } from "node:test"
import { Aedes, type AedesOptions } from "aedes"
import { Rig } from "../../tools/rig/rig"
import { compileWithProbes } from "../../tools/targets/simulator/instrument"
import { ProbedRun } from "../../tools/targets/simulator/run"
import { programLine, type Program } from "../../tools/toolchain"
import { eventually } from "../support/wait"

const PATIENCE_MS = 90_000
const DASHES = "----"
const NOISE = Buffer.from(Array.from({ length: 100_000 }, (_, i) => i * 151))
const GLYPHS = new Map(
    [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f]
        .map((lit, digit): [number, string] => [lit, `${digit}`])
        .concat([
            [0, " "],
            [0x40, "-"],
            [0x79, "E"],
            [0x76, "H"],
            [0x38, "L"],
            [0x73, "P"],
        ]),
)

/** Runs an example with these settings only, whatever the checkout's `.env` files say. */
function start(
    t: TestContext,
    program: Program,
    values: Record<string, unknown>,
) {
    const settings = Object.fromEntries(
        Object.entries(values).map(([name, value]) => [
            name,
            Buffer.from(JSON.stringify(value)),
        ]),
    )
    const rig = new Rig("nominal")
    const run = new ProbedRun({ ...program, settings }, rig, {})
    const lines: string[] = []
    const crashes: unknown[] = []
    /** All that the display has shown, but for its dark start. */
    const seen = new Set<string>()
    let shown = ""
    run.on("log", line =>
        lines.push(programLine(line, program.debug)?.text ?? ""),
    )
    run.on("ended", code => crashes.push(code)).on("error", error =>
        crashes.push(error),
    )
    run.on("time", () => {
        const [view] = rig.views()
        if (view?.picture.kind !== "segments") return
        shown = view.picture.lit
            .map(
                lit =>
                    (GLYPHS.get(lit & 0x7f) ?? "?") + (lit & 0x80 ? "." : ""),
            )
            .join("")
        if (seen.size || shown.trim()) seen.add(shown)
    })
    t.after(() => run.stop())
    const until = async (what: string, holds: () => boolean) => {
        const failure = () =>
            `${what}, with "${shown}" shown, after:\n${lines.filter(Boolean).slice(-20).join("\n")}`
        await eventually(
            () => assert.ok(crashes.length || holds(), failure()),
            PATIENCE_MS,
        )
        assert.deepEqual(crashes, [], failure())
        assert.deepEqual(rig.violations(), [])
    }
    return {
        seen,
        shows: (text: string) => until(`No "${text}"`, () => shown === text),
        showed: (text: string) =>
            until(`Never "${text}"`, () => seen.has(text)),
        /** Waits for such a line, and forgets the lines so far. */
        says: async (pattern: RegExp) => {
            await until(`No ${pattern}`, () =>
                lines.some(line => pattern.test(line)),
            )
            lines.length = 0
        },
    }
}

type Handler = (socket: net.Socket) => void

/** A port on loopback whose server the test can swap. Each swap drops the connections. */
async function listen(t: TestContext, handler: Handler) {
    const sockets = new Set<net.Socket>()
    const server = net.createServer(socket => {
        sockets.add(socket.on("error", () => {}))
        handler(socket)
    })
    const drop = () => sockets.forEach(socket => socket.destroy())
    const leave = () => {
        server.close()
        drop()
    }
    await once(server.listen(0, "127.0.0.1"), "listening")
    const { port } = server.address() as net.AddressInfo
    t.after(leave)
    return {
        host: `127.0.0.1:${port}`,
        leave,
        become(next: Handler) {
            handler = next
            drop()
            if (!server.listening) server.listen(port, "127.0.0.1")
        },
    }
}

/** Answers a request with `first`, and then with `rest` for as long as the client stays. */
function endless(
    first: string | Buffer,
    rest: string | Buffer,
    everyMs = 5,
): Handler {
    return socket =>
        socket.once("data", () => {
            socket.write(first)
            const timer = setInterval(() => socket.write(rest), everyMs)
            socket.on("close", () => clearInterval(timer))
        })
}

const silent: Handler = socket => void socket.resume()

function webServer(date?: string, status = 200): Handler {
    const server = http.createServer((_, response) => {
        response.sendDate = false
        response.writeHead(status, date ? { date } : {}).end()
    })
    return socket => void server.emit("connection", socket)
}

const at = (time: string) => `Mon, 21 Dec 2026 ${time} GMT`

async function startBroker(t: TestContext, options: AedesOptions = {}) {
    const broker = await Aedes.createBroker(options)
    t.after(() => broker.close())
    return {
        broker,
        handle: (socket: net.Socket) => void broker.handle(socket),
        publish: (
            payload: string | Buffer,
            retain = true,
            topic = "hall/sign",
        ) =>
            new Promise(resolve =>
                broker.publish(
                    {
                        cmd: "publish",
                        topic,
                        payload,
                        retain,
                        qos: 0,
                        dup: false,
                    },
                    resolve,
                ),
            ),
    }
}

const clockProgram = await compileWithProbes("examples/wifi-clock.ts")
const signProgram = await compileWithProbes("examples/mqtt-sign.ts")

describe("the network examples", { concurrency: true }, () => {
    for (const [UTC_OFFSET, time, first, next] of [
        [5.5, "18:29:56", "2359", " 000"],
        [-8, "01:04:56", "1704", "1705"],
    ] as const)
        test(`the clock sets itself ${UTC_OFFSET} hours from UTC, and runs on without its server`, async t => {
            const server = await listen(t, webServer(at(time), 404))
            const clock = start(t, clockProgram, {
                TIME_URL: `http://${server.host}/`,
                UTC_OFFSET,
            })
            await clock.showed(first)
            server.leave()
            await clock.showed(next)
        })

    const badAnswers: Record<string, [Handler, RegExp][]> = {
        "is silent": [[silent, /sent no Date/]],
        "is slow": [
            [endless("HTTP/1.1 200 OK\r\nX: ", "x", 200), /sent no Date/],
        ],
        "sends too much": [
            [
                endless("HTTP/1.1 200 OK\r\n", "X: y\r\n".repeat(20_000)),
                /sent no Date/,
            ],
            [endless("", Buffer.alloc(100_000, 0xff)), /sent no Date/],
        ],
        "hangs up": [[socket => socket.destroy(), /was not set/]],
        "has no Date": [
            [webServer(), /sent no Date/],
            [
                socket =>
                    socket.once("data", () =>
                        socket.end(
                            `HTTP/1.1 200 OK\r\n\r\nDate: ${at("01:02:03")}\r\n`,
                        ),
                    ),
                /sent no Date/,
            ],
        ],
        "has a wrong Date": [
            [webServer(at("24:00:00")), /makes no sense/],
            [webServer(at("12:3x:00")), /makes no sense/],
        ],
        "does not know the time in UTC": [
            [webServer("Thu, 01 Jan 1970 00:01:02 GMT"), /makes no sense/],
            [webServer("Mon, 21 Dec 2026 09:33:31 CET"), /makes no sense/],
        ],
    }
    for (const [fault, answers] of Object.entries(badAnswers))
        test(`the clock shows dashes while its server ${fault}, and then the time`, async t => {
            const server = await listen(t, answers[0][0])
            const clock = start(t, clockProgram, {
                TIME_URL: `http://${server.host}`,
            })
            for (const [answer, complaint] of answers) {
                server.become(answer)
                await clock.says(complaint)
            }
            await clock.shows(DASHES)
            assert.deepEqual([...clock.seen], [DASHES])
            server.become(webServer(at("12:34:00")))
            await clock.showed("1234")
        })

    test("the clock waits for a server that is away", async t => {
        const server = await listen(t, silent)
        server.leave()
        const clock = start(t, clockProgram, {
            TIME_URL: `http://${server.host}/`,
        })
        await clock.says(/not set: .*ECONNREFUSED/)
        await clock.shows(DASHES)
        server.become(webServer(at("12:34:00")))
        await clock.showed("1234")
    })

    for (const [program, settings, complaint] of [
        [clockProgram, {}, /set TIME_URL=/],
        [
            clockProgram,
            { TIME_URL: "ftp://127.0.0.1/" },
            /must start with http:/,
        ],
        [
            clockProgram,
            { TIME_URL: "http://127.0.0.1:70000/", UTC_OFFSET: "5:30" },
            /UTC_OFFSET must be hours/,
        ],
        [signProgram, { MQTT_TOPIC: "hall/sign" }, /set MQTT_URL=/],
        [
            signProgram,
            { MQTT_URL: "mqtt://127.0.0.1:70000", MQTT_TOPIC: 7 },
            /no such port/,
        ],
    ] as const)
        test(`the settings ${JSON.stringify(settings)} give dashes and ${complaint}`, async t => {
            const example = start(t, program, settings)
            await example.says(complaint)
            await example.shows(DASHES)
        })

    const startSign = (t: TestContext, host: string, login = {}) =>
        start(t, signProgram, {
            MQTT_URL: `mqtt://${host}`,
            MQTT_TOPIC: "+/sign",
            ...login,
        })

    test("the sign shows readings and text, and dashes for what is neither", async t => {
        const { broker, handle, publish } = await startBroker(t)
        let connections = 0
        broker.on("client", () => connections++)
        await publish("21.5")
        const sign = startSign(t, (await listen(t, handle)).host)
        await sign.shows(" 21.5")
        for (const [payload, shown] of [
            [" -3\n", "  -3"],
            ["12345", "1.2E4"],
            ["HELP", "HELP"],
            ["", "    "],
            ["8".repeat(3999) + "H", "8888"],
        ]) {
            await publish(payload, false)
            await sign.shows(shown)
        }
        await publish("HELP 112", false)
        await sign.showed(" 112")
        for (const payload of [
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

    test("the sign keeps a quiet broker", async t => {
        const { broker, handle, publish } = await startBroker(t)
        let pings = 0
        broker.on("ping", () => pings++)
        await publish("1")
        const sign = startSign(t, (await listen(t, handle)).host)
        await sign.shows("   1")
        sign.seen.clear()
        await eventually(() => assert.ok(pings >= 3), PATIENCE_MS)
        assert.deepEqual([...sign.seen], ["   1"])
    })

    test("the sign shows dashes while its broker is away, and then follows it again", async t => {
        const { handle, publish } = await startBroker(t)
        await publish("1")
        const server = await listen(t, handle)
        const sign = startSign(t, server.host)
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
        const sign = startSign(t, server.host)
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
            const sign = startSign(t, server.host)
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
        const sign = startSign(t, host, {
            MQTT_USER: "hall",
            MQTT_PWD: password,
        })
        await sign.says(/refuses the login/)
        expected = password
        await sign.says(/refuses the topic/)
        mayRead = true
        await sign.shows("   9")
    })
})
