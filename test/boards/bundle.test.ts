import assert from "node:assert/strict"
import { once } from "node:events"
import { readdirSync, readFileSync, utimesSync } from "node:fs"
import { createServer } from "node:net"
import { test } from "node:test"
import { loadBoard } from "../../tools/boards/board"
import { compile } from "../../tools/toolchain"
import { fakeRuntime, flashAfter } from "./images"
import { assertRefuses, assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const pico = loadBoard("pico")
const PICO_BUNDLE = "dist/led-displays-pico.uf2"
const PICO_IMAGE = "devicescript-rp2040-pico.uf2"
/** A program that compiles quickly, for the tests that are not about the firmware. */
const TINY = "--program src/tiny.ts"

function withTinyProgram(box: Sandbox): Sandbox {
    box.write("src/tiny.ts", `console.log("a tiny program")`)
    return box
}

/** A program's functions and their code, without the name and version that the compiler adds. */
function codeOf(bytecode: Buffer): Buffer {
    const [start, length] = [40, 44].map(at => bytecode.readUInt32LE(at))
    assert.ok(length > 1000)
    return bytecode.subarray(start, start + length)
}

for (const { name, file, address, store } of [
    { name: "pico", file: PICO_BUNDLE, store: 0xe0000 },
    {
        name: "esp32",
        file: "dist/led-displays-esp32-0x1000.bin",
        address: 0x1000,
        store: 0x1c0000,
    },
])
    test(`the ${name} bundle holds a local runtime, and the firmware where the runtime looks for it`, async t => {
        const box = new Sandbox(t)
        const board = loadBoard(name)
        const runtime = fakeRuntime(board)
        box.write("my-runtime", runtime)
        const outcome = await box.run(`bundle ${name} --runtime my-runtime`)
        assertSucceeds(outcome)
        assert.ok(outcome.output.includes(box.path(file)))

        const flash = flashAfter(box.read(file), address)
        const plain = flashAfter(runtime, address)
        assert.ok(flash.subarray(0, store).equals(plain.subarray(0, store)))
        assert.equal(flash.toString("latin1", store, store + 4), "FSTR")
        const firmware = (await compile(board.entry)).bytecode
        assert.ok(flash.subarray(store).includes(codeOf(firmware)))
        assert.deepEqual(box.requests(), [])
        assert.deepEqual(readdirSync(box.path(".devicescript")), [])
    })

test("a download is kept for a day, and a local image never takes its place", async t => {
    const box = withTinyProgram(new Sandbox(t))
    const kept = `.devicescript/cache/${PICO_IMAGE}`
    const bundled = (text: string): boolean =>
        flashAfter(box.read(PICO_BUNDLE)).includes(text)
    box.write(`world/server/${PICO_IMAGE}`, fakeRuntime(pico, "downloaded"))
    box.write("local.uf2", fakeRuntime(pico, "local image"))

    assertSucceeds(await box.run(`bundle pico ${TINY}`))
    assert.ok(bundled("downloaded") && bundled("a tiny program"))

    const env = { PICO_RUNTIME: "local.uf2" }
    assertSucceeds(await box.run(`bundle pico ${TINY}`, env))
    assert.ok(bundled("local image"))

    assertSucceeds(await box.run(`bundle pico ${TINY}`))
    assert.ok(bundled("downloaded"))
    assert.deepEqual(box.requests(), [pico.runtimeUrl])

    utimesSync(box.path(kept), 0, 0)
    box.write(`world/server/${PICO_IMAGE}`, "<html>Please log in</html>")
    assertRefuses(
        await box.run(`bundle pico ${TINY}`),
        "what arrived is not a whole UF2 file",
        `An earlier download is at ${box.path(kept)}`,
    )
    assert.ok(box.read(kept).equals(fakeRuntime(pico, "downloaded")))
})

test("a failed download says which file to get and how to give it", async t => {
    const box = withTinyProgram(new Sandbox(t))
    const advice = [pico.runtimeUrl, "--runtime FILE"]
    const offline = await box.run(`bundle pico ${TINY}`)
    assertRefuses(offline, "the connection failed", ...advice)

    box.write("world/server/another-file", "")
    const gone = await box.run(`bundle pico ${TINY}`)
    assertRefuses(gone, "the server said 404 Not Found", ...advice)
    assert.ok(!box.has("dist"))
})

test("--program and --out may be anywhere, but a bundle is no runtime and overwrites no input", async t => {
    const box = new Sandbox(t)
    box.write("r.uf2", fakeRuntime(pico))
    const elsewhere = withTinyProgram(new Sandbox(t)).path("src/tiny.ts")
    const line = `bundle pico --program ${elsewhere} --runtime`
    assertRefuses(await box.run(`${line} r.uf2 --out r.uf2`), "overwrite")
    assertSucceeds(await box.run(`${line} r.uf2 --out new/b.uf2`))
    assertRefuses(await box.run(`${line} new/b.uf2`), "is a bundle")
    assert.ok(!box.has("dist"))
})

test("a runtime image that cannot work is refused, with where to get the right one", async t => {
    const box = new Sandbox(t)
    const c3 = loadBoard("esp32c3")
    box.write("pico", fakeRuntime(pico))
    box.write("cut", fakeRuntime(pico).subarray(0, 1000))
    box.write("c3", fakeRuntime(c3))
    box.write("other-c3", fakeRuntime({ ...c3, pins: { D0: 2 } }))
    for (const [name, file, fault] of [
        ["pico", "absent", "Cannot read the runtime image"],
        ["pico", "cut", "is not a whole UF2 file"],
        ["esp32s3", "pico", "is not an ESP32 image"],
        ["esp32s3", "c3", "is for esp32c3, not esp32s3"],
        ["esp32c3", "other-c3", "it has no pin P0"],
    ])
        assertRefuses(
            await box.run(`bundle ${name} --runtime ${file}`),
            fault,
            loadBoard(name).runtimeUrl,
        )
})

test("a program that does not compile shows its error and keeps the last bundle", async t => {
    const box = new Sandbox(t)
    box.write("r.uf2", fakeRuntime(pico))
    box.write("src/broken.ts", "undeclared()")
    box.write(PICO_BUNDLE, "the last bundle")
    const line = "bundle pico --runtime r.uf2 --program"
    assertRefuses(await box.run(`${line} src/broken.ts`), "undeclared")
    assertRefuses(await box.run(`${line} src/absent.ts`), "no program")
    assert.equal(`${box.read(PICO_BUNDLE)}`, "the last bundle")
})

for (const port of [8081, 8082, 8083])
    test(`with port ${port} taken, bundling says what to stop`, async t => {
        const box = withTinyProgram(new Sandbox(t))
        box.write("r.uf2", fakeRuntime(pico))
        const server = createServer(socket => socket.destroy())
        await once(server.listen(port, "127.0.0.1"), "listening")
        t.after(() => server.close())
        const outcome = await box.run(`bundle pico ${TINY} --runtime r.uf2`)
        assertRefuses(outcome, `${port}`, "npm start")
    })
