import assert from "node:assert/strict"
import { chmodSync, chownSync, readFileSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { afterEach, beforeEach, describe, test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { portBinding } from "../../tools/boards/serial-ports"
import { ProgramConsole } from "../../tools/targets/console"
import { SerialLink } from "../../tools/targets/serial/link"
import { eventually } from "../support/wait"
import { framed, frameOf, GREETING, mockBoard } from "./mock-board"
import {
    CH340,
    CP2102,
    ESP32C3,
    ESP32S3,
    MODEM,
    PICO,
    skip,
    Sockets,
} from "./ports"

describe("the serial link", { skip }, () => {
    const { PATH } = process.env
    let sockets: Sockets
    let links: SerialLink[]
    let frames: Buffer[]
    let output: ProgramConsole

    beforeEach(() => {
        sockets = new Sockets()
        process.env.PATH = sockets.env.PATH
        ;[links, frames, output] = [[], [], new ProgramConsole()]
    })
    afterEach(async () => {
        process.env.PATH = PATH
        for (const link of links) await link.close()
        await sockets.remove()
    })

    async function open(path?: string) {
        const link = new SerialLink(path)
        links.push(link)
        link.on("frame", frame => frames.push(Buffer.from(frame)))
        link.on("log", line => output.addLog(line))
        await link.open()
        return link
    }
    const hears = (frame: Buffer) =>
        eventually(() =>
            assert.ok(
                frames.some(heard => heard.equals(frame)),
                "not heard",
            ),
        )

    test("takes the Jacdac port, and sends nothing to an adapter listed first", async () => {
        const other = await sockets.plug("ttyUSB0", CH340)
        const board = mockBoard(await sockets.plug("ttyACM0", PICO))
        const link = await open()
        assert.equal(link.problem, undefined)
        assert.deepEqual(frames[0], frameOf(1))
        const frame = frameOf(9, 0xfe, 0xfd, 0x0a, 0x0d)
        link.send(frame)
        board.write(framed(frame))
        await hears(frame)
        await eventually(() =>
            assert.ok(board.received().includes(framed(frame)), "not sent"),
        )
        assert.equal(other.received().length, 0)
    })

    for (const [kind, identities, problem] of [
        ["two boards", [PICO, ESP32S3], /^Several boards/],
        ["two adapters", [CP2102, CH340], /^No board identifies/],
        ["a lone adapter of no kit", [CH340], /^No board identifies/],
    ] as const)
        test(`${kind}: listed, and sent nothing until chosen`, async () => {
            await sockets.plug("modem", MODEM)
            const boards = []
            for (const [index, identity] of identities.entries())
                boards.push(
                    mockBoard(
                        await sockets.plug(`tty${index}`, identity),
                        index,
                    ),
                )
            const link = await open()
            link.send(frameOf(9))
            const [first, ...listed] = link.problem!.split("\n")
            assert.match(first, problem)
            assert.deepEqual(
                listed.map(line =>
                    /--port (\S+) +\((\w+:\w+)/.exec(line)!.slice(1),
                ),
                boards.map(({ path }, index) => [path, identities[index].id]),
            )
            await delay(100)
            for (const board of boards) assert.equal(board.received().length, 0)

            const byId = join(sockets.folder, "usb-by-id")
            symlinkSync(boards.at(-1)!.path, byId)
            assert.equal((await open(byId)).problem, undefined)
            assert.deepEqual(frames[0], frameOf(boards.length - 1))
        })

    for (const identity of [CP2102, ESP32C3])
        test(`an ESP32 kit's port, ${identity.id}, is taken when it is the only one`, async () => {
            mockBoard(await sockets.plug("ttyUSB0", identity))
            assert.equal((await open()).problem, undefined)
        })

    test("such a port is only greeted, and if silent is left alone until it is plugged in again", async () => {
        const other = await sockets.plug("ttyUSB0", CP2102)
        const opening = open()
        await eventually(() =>
            assert.ok(other.received().includes(GREETING), "not greeted"),
        )
        links[0].send(frameOf(9))
        const link = await opening
        assert.match(link.problem!, /^No board answers on \S+ttyUSB0/)
        const sent = other.received()
        assert.equal(sent.includes(frameOf(9)), false)
        await delay(1000)
        assert.deepEqual(other.received(), sent)

        await other.unplug()
        await eventually(() => assert.match(link.problem!, /is plugged in/))
        mockBoard(await sockets.plug("ttyUSB0", CP2102))
        await eventually(() => assert.equal(link.problem, undefined))
    })

    test("follows a board that comes, resets, goes and returns on another port", async () => {
        const link = await open()
        assert.match(link.problem!, /^No board is plugged in/)
        const board = mockBoard(await sockets.plug("ttyACM0", PICO))
        await hears(frameOf(1))

        board.reset()
        await delay(200)
        frames.length = 0
        await hears(frameOf(1))
        assert.equal(link.problem, undefined)

        await board.unplug()
        await eventually(() => assert.match(`${link.problem}`, /is plugged in/))
        link.send(frameOf(9))
        mockBoard(await sockets.plug("ttyACM1", PICO), 2)
        await hears(frameOf(2))
        await eventually(() => assert.equal(link.problem, undefined))
    })

    test("a port that the user may not open is named, with the remedy", async () => {
        const { path } = mockBoard(await sockets.plug("ttyACM0", PICO))
        // Loaded first, since the other user may have no way into this folder.
        await portBinding()
        // Root may open anything, so root acts as another user against the usual permissions.
        const isRoot = process.geteuid!() === 0
        const groups = readFileSync("/etc/group", "utf8")
        if (isRoot) chownSync(path, 0, +/^dialout:.*:(\d+):/m.exec(groups)![1])
        chmodSync(path, isRoot ? 0o660 : 0)
        if (isRoot) process.seteuid!(65534)
        const link = await open().finally(() => isRoot && process.seteuid!(0))
        assert.ok(link.problem!.startsWith(`You may not open ${path}.`))
        assert.match(
            link.problem!,
            isRoot ? /usermod -aG dialout .* log in again/ : /udev rule/,
        )
        chmodSync(path, 0o600)
        await eventually(() => assert.equal(link.problem, undefined))
    })

    test("a port in use, a missing one and a plain file are told apart", async () => {
        const { path } = mockBoard(await sockets.plug("ttyACM0", PICO))
        await open()
        assert.match((await open()).problem!, /ttyACM0 is in use/)
        assert.match((await open(`${path}1`)).problem!, /^There is no port/)
        const file = join(sockets.folder, "listing")
        const content = readFileSync(file)
        assert.match(
            (await open(file)).problem!,
            /cannot be opened as a serial/,
        )
        assert.deepEqual(readFileSync(file), content)
    })

    test("ports cannot be listed without udevadm, but one can be named", async () => {
        const { path } = mockBoard(await sockets.plug("ttyACM0", PICO))
        process.env.PATH = "/nowhere"
        await assert.rejects(open(), /Install your system's udev .* --port/)
        assert.equal((await open(path)).problem, undefined)
    })

    test("passes on the program's lines, without keep-awake lines or chatter", async () => {
        const board = mockBoard(await sockets.plug("ttyACM0", PICO))
        await open()
        board.write("* Exception: RangeError\r\nusb: a > b\n")
        board.write(
            "? keep-awake ..................................\n".repeat(9),
        )
        board.write("DM (1200): ? mine\n> 21.5°\n")
        await eventually(() =>
            assert.deepEqual(
                output.lines.map(({ text }) => text),
                ["Exception: RangeError", "mine", "21.5°"],
            ),
        )
    })

    test("damaged frames and endless lines are dropped, and what follows arrives", async () => {
        const board = mockBoard(await sockets.plug("ttyACM0", PICO))
        await open()
        board.write(framed(frameOf(7).fill(1, 0, 2)))
        board.write(framed(Buffer.of(1)))
        board.write(`> ${"x".repeat(50_000)}\n`)
        board.write(framed(frameOf(8)))
        await hears(frameOf(8))
        assert.deepEqual(
            new Set(frames.map(frame => frame[4])),
            new Set([1, 8]),
        )
        assert.ok(output.lines[0].text.length <= 1024)
    })

    test("never passes through the state of DTR and RTS that resets an ESP32", async t => {
        const { path } = mockBoard(await sockets.plug("ttyUSB0", CP2102))
        // A pseudo-terminal has no such lines. This driver is the worst: on closing it releases DTR first.
        const lines = { dtr: false, rts: false }
        let resets = 0
        const drive = (levels: object) => {
            Object.assign(lines, levels)
            if (lines.rts && !lines.dtr) resets++
        }
        const binding = await portBinding()
        const openPort = binding.open.bind(binding)
        t.mock.method(binding, "open", async (options: never) => {
            const port = await openPort(options)
            const close = port.close.bind(port)
            drive({ dtr: true, rts: true })
            port.set = async levels => drive(levels)
            port.close = () => {
                drive({ dtr: false })
                drive({ rts: false })
                return close()
            }
            return port
        })
        const link = await open(path)
        // With DTR alone, a press of the reset button would start the bootloader.
        assert.deepEqual(lines, { dtr: true, rts: true })
        await link.close()
        assert.deepEqual([lines, resets], [{ dtr: false, rts: false }, 0])
    })
})
