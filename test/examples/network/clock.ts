import assert from "node:assert/strict"
import { test, type TestContext } from "node:test"
import { DASHES, startClock, startImpatient, type Settings } from "./example"
import {
    answering,
    at,
    endless,
    listen,
    silent,
    webServer,
    type Handler,
} from "./servers"

const TZ = "CET-1CEST,M3.5.0,M10.5.0/3"
const OK = "HTTP/1.1 200 OK\r\n"
const NOON = `Date: ${at("12:00:00")}\r\n`

/** The server's answer to each call in turn, and what the clock then says. */
const BAD_ANSWERS: Record<string, [Handler, RegExp][]> = {
    "is silent or slow": [
        [silent, /takes too long/],
        [endless(`${OK}X: `, "x", 200), /takes too long/],
    ],
    "sends too much or too little": [
        [endless(OK, "X: y\r\n".repeat(20_000)), /is too long/],
        [endless("", "HTTP/1.1 100\n\n".repeat(2000)), /is too long/],
        [endless("", Buffer.alloc(100_000, 0xff), 50), /takes too long/],
        [socket => socket.destroy(), /was not set/],
        [answering(`${OK}${NOON}Age: 18`), /hung up/],
        [answering(`${OK}\r\n${NOON}`), /sent no Date/],
        [answering(`220 mail\r\n${NOON}\r\n`), /does not speak HTTP/],
    ],
    "has a senseless time": [
        `Date: ${at("24:00:00")}`,
        `Date: ${at("12:3x:00")}`,
        "Date: Mon, 29 Feb 2027 09:33:31 GMT",
        "Date: Thu, 01 Jan 1970 00:01:02 GMT",
        "Date: Sat, 01 Jan 2000 00:01:02 GMT",
        "Date: Thu, 31 Dec 2099 23:59:59 GMT",
        "Date: Mon, 21 Dec 2026 09:33:31 CET",
        `${NOON}Age: -5`,
        `${NOON}Age: 4294967296`,
    ].map(headers => [answering(`${OK}${headers}\r\n\r\n`), /makes no sense/]),
}

async function clockOn(t: TestContext, handler: Handler, settings?: Settings) {
    const server = await listen(t, handler)
    const TIME_URL = `http://${server.host}`
    return { server, clock: await startClock(t, { TIME_URL, ...settings }) }
}

export function clockTests() {
    for (const [settings, date, first, next] of [
        [{ UTC_OFFSET: 5.5 }, at("18:29:56"), "2359", " 000"],
        [{ UTC_OFFSET: -8 }, at("01:04:56"), "1704", "1705"],
        [
            { TZ, UTC_OFFSET: 1 },
            "Thu, 01 Jul 2027 10:00:56 GMT",
            "1200",
            "1201",
        ],
        [{ TZ }, "Sun, 25 Mar 2040 00:59:56 GMT", " 159", " 300"],
    ] as const)
        test(`the clock sets itself with ${JSON.stringify(settings)}, and runs on without its server`, async t => {
            const { server, clock } = await clockOn(
                t,
                webServer(date, 404),
                settings,
            )
            await clock.showed(first)
            server.leave()
            await clock.showed(next)
            assert.deepEqual([...clock.seen], [DASHES, first, next])
        })

    const long = `Link: ${"é".repeat(10_000)}\r\n`
    const goodAnswers: Record<string, string[]> = {
        "an Age, however far down": [
            `${OK}${NOON}Max-Age: 7\r\n${long}AGE:18`,
            "00 , 5\r",
            "\n\r\n",
        ],
        "a 100 and a 103 first": [
            "HTTP/1.1 100 Continue\r\n\r\n",
            `HTTP/1.1 103 Early Hints\r\n${NOON}Age: 600\r\n\r\n${OK}`,
            `Date: ${at("12:30:00")}\r\n\r\n`,
        ],
        "bare line feeds": [
            `HTTP/1.0 100\n\nHTTP/1.0 200\n${NOON.trim()}\nAge: 1800\n\nAge: 1\n`,
        ],
    }
    for (const [form, pieces] of Object.entries(goodAnswers))
        test(`the clock reads an answer with ${form}`, async t => {
            const { clock } = await clockOn(t, answering(...pieces))
            await clock.showed("1230")
            assert.deepEqual([...clock.seen], [DASHES, "1230"])
        })

    test("the clock says that it sends no login", async t => {
        const { host } = await listen(t, webServer(at("12:34:00"), 401))
        const clock = await startClock(t, { TIME_URL: `http://a:b@${host}/` })
        await clock.says(/login is not sent/)
        await clock.showed("1234")
    })

    for (const [fault, answers] of Object.entries(BAD_ANSWERS))
        test(`the clock shows dashes while its server ${fault}, and then the time`, async t => {
            const handlers = answers.map(([handler]) => handler)
            const good = webServer(at("12:34:00"))
            const { host } = await listen(t, socket =>
                (handlers.shift() ?? good)(socket),
            )
            const clock = await startImpatient(t, "clock", {
                TIME_URL: `http://${host}`,
            })
            for (const [, complaint] of answers) await clock.says(complaint)
            await clock.showed("1234")
            assert.deepEqual([...clock.seen], [DASHES, "1234"])
        })

    test("the clock waits for a server that is away", async t => {
        const server = await listen(t, silent)
        server.leave()
        const clock = await startClock(t, {
            TIME_URL: `http://${server.host}/`,
        })
        await clock.says(/not set: .*ECONNREFUSED/)
        await clock.shows(DASHES)
        server.become(webServer(at("12:34:00")))
        await clock.showed("1234")
    })
}
