import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { Hub } from "../../tools/bus/hub"
import {
    PACKET_PROCESS,
    SerialCmd,
    SRV_SERIAL,
    type Packet,
} from "../../tools/jacdac"
import { named } from "../jacdac/registers"
import { readSegments, TABLE } from "../library/formats/table"
import { simulate } from "../support/simulator"
import { eventually } from "../support/wait"
import { startClient } from "./client"

/** The table's rows on four digits with a colon and no points. */
const ON_A_CLOCK = [
    "  22",
    "----",
    "12E3",
    "--H2",
    "----",
    "12:34",
    "-0:05",
    "1h40",
    "1_01",
    " 1E9",
]
/** And with a colon after the first, and a point after the second. */
const WITH_ONE_POINT = [
    "21.50",
    "----",
    "12E3",
    "--H2",
    "----",
    "12.34",
    "-0.05",
    "1h40",
    "1_01",
    " 1E9",
]

describe("a remote display", async () => {
    const hub = new Hub()
    const client = await startClient(hub, "formats")
    const served = await simulate("test/remote/parts.devs.ts", { hub })
    const rows = await named(client.bus, SRV_SERIAL, "rows")
    const send = (row: number) =>
        rows.sendCmdAsync(SerialCmd.Send, Uint8Array.of(row))
    const names = ["clock", "clockWithText", "onePoint", "sign"]
    const remote = await Promise.all(names.map(name => client.connect(name)))

    function read(name: string) {
        const picture = served.rig.picture(name)
        if (picture.kind === "matrix") return picture.text
        const colons = picture.colons.filter(({ lit }) => lit[0])
        return readSegments(
            picture.lit,
            colons.map(({ after }) => after),
        )
    }

    test("never has a number split by the colon of the time before it", async () => {
        const seen = new Set<string>()
        const look = () =>
            names.slice(0, 2).forEach(name => seen.add(read(name)))
        served.rig.on("time", look).on("edge", look)
        for (const [index, clock] of remote.slice(0, 2).entries())
            for (let round = 0; round < 2; round++) {
                await clock.showText("12:34")
                await eventually(() =>
                    assert.equal(read(names[index]), "12:34"),
                )
                await clock.showNumber(5678)
                await eventually(() => assert.equal(read(names[index]), "5678"))
            }
        served.rig.off("time", look).off("edge", look)
        assert.ok(seen.has("5678") && !seen.has("56:78"), [...seen].join("|"))
    })

    test("shows each format", async () => {
        for (const [row, { call, dots }] of TABLE.entries()) {
            await send(row)
            const wanted = [
                ON_A_CLOCK[row],
                ON_A_CLOCK[row],
                WITH_ONE_POINT[row],
                dots,
            ]
            await eventually(() =>
                assert.deepEqual([call, ...names.map(read)], [call, ...wanted]),
            )
        }
    })

    test("is refreshed by a call, and never by default", async () => {
        const { deviceId } = (await served.service("clock")).device
        let writes = 0
        served.bus.on(PACKET_PROCESS, (packet: Packet) => {
            if (packet.isRegisterSet && packet.deviceIdentifier === deviceId)
                writes++
        })
        // The last test's packets may still be on their way.
        await delay(500)
        writes = 0
        await delay(2500)
        assert.equal(writes, 0)
        await send(TABLE.length)
        await eventually(() => assert.ok(writes >= names.length))
    })
})
