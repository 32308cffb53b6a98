import assert from "node:assert/strict"
import { readdirSync, symlinkSync, utimesSync } from "node:fs"
import { Server } from "node:net"
import { test } from "node:test"
import { findBoard, loadBoard } from "../../tools/boards/board"
import { compile, ROOT, stockBoards } from "../../tools/toolchain"
import { fakeRuntime, flashAfter } from "./images"
import { assertRefuses, assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const box = new Sandbox()
const pico = loadBoard("pico")
const PICO_BUNDLE = "dist/led-displays-pico.uf2"
const PICO_IMAGE = "devicescript-rp2040-pico.uf2"

const bundled = (text: string): boolean =>
    flashAfter(box.read(PICO_BUNDLE)).includes(text)

function bundlePico(options = "") {
    box.write("r.uf2", fakeRuntime(pico))
    return box.run(`bundle pico --runtime r.uf2 ${options}`.trim())
}

for (const { name, file, address, store, programAt } of [
    { name: "pico", file: PICO_BUNDLE, store: 0xe0000, programAt: 0xe4080 },
    {
        name: "esp32",
        file: "dist/led-displays-esp32-0x1000.bin",
        address: 0x1000,
        store: 0x1c0000,
        programAt: 0x1c8080,
    },
])
    test(`in a checkout, the ${name} bundle holds a local runtime, and the firmware where the runtime looks for it`, async () => {
        const board = loadBoard(name)
        const runtime = fakeRuntime(board)
        box.write("my-runtime", runtime)
        process.chdir(ROOT)
        const outcome = await box.run(
            `bundle ${name} --runtime ${box.path("my-runtime")} --out ${box.path(file)}`,
        )
        assertSucceeds(outcome)
        assert.ok(outcome.output.includes(box.path(file)))
        assert.doesNotMatch(outcome.output, /Warning/)

        const flash = flashAfter(box.read(file), address)
        const plain = flashAfter(runtime, address)
        assert.ok(flash.subarray(0, store).equals(plain.subarray(0, store)))
        assert.equal(flash.toString("latin1", store, store + 4), "FSTR")
        const { bytecode } = await compile(board.entry, { stamped: true })
        // Another test may have built it again in a later minute.
        const unstamped = (bytes: Buffer) =>
            bytes.toString("latin1").replace(/\d{4}(\.\d\d){4}/, "")
        const stored = flash.subarray(programAt, programAt + bytecode.length)
        assert.ok(unstamped(stored) === unstamped(bytecode), "another program")
        assert.deepEqual(box.requests, [])
    })

test("a UF2 bundle is numbered through, and fills every sector that it touches", async () => {
    assertSucceeds(await bundlePico())
    const file = box.read(PICO_BUNDLE)
    const count = file.length / 512
    const blocksIn = new Map<number, number>()
    for (let index = 0; index < count; index++) {
        const word = (at: number) => file.readUInt32LE(index * 512 + at)
        assert.deepEqual([0, 4, 8, 16, 20, 24, 28, 508].map(word), [
            0x0a324655,
            0x9e5d5157,
            0x2000,
            256,
            index,
            count,
            0xe48bff56,
            0x0ab16f30,
        ])
        const sector = word(12) >>> 12
        blocksIn.set(sector, (blocksIn.get(sector) ?? 0) + 1)
    }
    assert.deepEqual([...blocksIn.values()], Array(2 + 32).fill(16))
})

test("in a user's project it takes the entry point, opens no port, and writes only there", async t => {
    const listen = t.mock.method(Server.prototype, "listen")
    assertSucceeds(await bundlePico())
    assert.ok(bundled("a tiny program"))
    assert.equal(listen.mock.callCount(), 0)
    assert.deepEqual(readdirSync(box.root), [
        ...[".devicescript", "dist", "package.json", "r.uf2", "src"],
    ])
    assert.deepEqual(readdirSync(box.path("dist")), ["led-displays-pico.uf2"])

    box.write("src/mainpico.ts", `console.log("for the Pico")`)
    process.chdir("src")
    assertSucceeds(await box.run("bundle pico --runtime ../r.uf2"))
    assert.ok(bundled("for the Pico"))
    assertSucceeds(await box.run("bundle pico main.ts --runtime ../r.uf2"))
    assert.ok(bundled("a tiny program"))
    assertRefuses(
        await box.run("bundle pico main.ts --program mainpico.ts"),
        "Name one program",
    )
})

test("every stock board is known by its id, and gets its own runtime", async () => {
    const definitions = await stockBoards()
    assert.ok(definitions.length >= 23)
    for (const { id, $fwUrl } of definitions) {
        const image = `${$fwUrl}`.split("/").at(-1)!
        const [, ending, address] = /((?:-(0x\w+))?\.\w+)$/.exec(image)!
        box.write(`world/server/${image}`, fakeRuntime(await findBoard(id), id))
        assertSucceeds(await box.run(`bundle ${id}`))
        const file = box.read(`dist/led-displays-${id}${ending}`)
        const flash = flashAfter(file, address ? +address : undefined)
        assert.ok(flash.includes(id) && flash.includes("a tiny program"), id)
        assert.equal(flash.indexOf("FSTR"), address ? 0x1c0000 : 0xe0000)
        assert.equal(box.requests.at(-1), $fwUrl)
    }
    process.chdir(ROOT)
    assertRefuses(
        await box.run("bundle pico_w"),
        "no ready firmware",
        "--program",
    )
})

test("the Grape:Bit's released runtime is taken, though the compiler knows a pin more", async () => {
    const board = await findBoard("kittenbot_grapebit_esp32c3")
    const bundleWith = (...pinNames: string[]) => {
        box.write("runtime", fakeRuntime({ ...board, pinNames }))
        return box.run(`bundle ${board.name} --runtime runtime`)
    }
    assertSucceeds(await bundleWith("P1", "P2"))
    assertRefuses(await bundleWith("P1"), "it has no pin P2")
})

test("warns of a Pico program without keepAwake(), and of another board's pins", async () => {
    const warningsFor = async (name: string) => {
        box.write("runtime", fakeRuntime(await findBoard(name)))
        const outcome = await box.run(`bundle ${name} --runtime runtime`)
        assertSucceeds(outcome)
        return outcome.output.match(/(?<=Warning: ).*?(?=\. )/g)
    }
    const asleep = ["this program never calls keepAwake()"]
    assert.deepEqual(await warningsFor("pico_w"), asleep)
    assert.equal(await warningsFor("esp32"), null)

    const imports = `import { pins } from "@dsboard/pico"
        import { keepAwake } from "devicescript-led-displays"
        console.log(pins.GP2)\n`
    box.write("src/main.ts", imports)
    assert.deepEqual(await warningsFor("pico"), asleep)
    box.write("src/main.ts", `${imports}keepAwake()`)
    assert.equal(await warningsFor("pico"), null)
    assert.deepEqual(await warningsFor("esp32"), [
        "this program takes its pins from @dsboard/pico",
    ])
})

test("a download is kept for a day, and a local image never takes its place", async () => {
    const kept = `.devicescript/cache/${PICO_IMAGE}`
    box.write(`world/server/${PICO_IMAGE}`, fakeRuntime(pico, "downloaded"))
    box.write("local.uf2", fakeRuntime(pico, "local image"))

    assertSucceeds(await box.run("bundle pico"))
    assert.ok(bundled("downloaded") && bundled("a tiny program"))

    process.env.PICO_RUNTIME = "local.uf2"
    assertSucceeds(await box.run("bundle pico"))
    assert.ok(bundled("local image"))

    delete process.env.PICO_RUNTIME
    assertSucceeds(await box.run("bundle pico"))
    assert.ok(bundled("downloaded"))
    assert.deepEqual(box.requests, [pico.runtimeUrl])

    utimesSync(box.path(kept), 0, 0)
    box.write(`world/server/${PICO_IMAGE}`, "<html>Please log in</html>")
    assertRefuses(
        await box.run("bundle pico"),
        "what arrived is not a whole UF2 file",
        `An earlier download is at ${box.path(kept)}`,
    )
    assert.ok(box.read(kept).equals(fakeRuntime(pico, "downloaded")))
})

test("a failed download says which file to get and how to give it", async () => {
    const advice = [pico.runtimeUrl, "--runtime FILE"]
    const offline = await box.run("bundle pico")
    assertRefuses(offline, "the connection failed", ...advice)

    box.write("world/server/another-file", "")
    const gone = await box.run("bundle pico")
    assertRefuses(gone, "the server said 404 Not Found", ...advice)
    assert.ok(!box.has("dist"))
})

test("--program and --out may be anywhere, but a bundle is no runtime and overwrites no input", async () => {
    box.write("r.uf2", fakeRuntime(pico))
    box.write("project/package.json", "{}")
    process.chdir("project")
    symlinkSync("../r.uf2", "link.uf2")
    const line = "bundle pico --program ../src/main.ts --runtime"
    for (const input of ["../r.uf2", "link.uf2", "../src/main.ts"])
        assertRefuses(
            await box.run(`${line} ../r.uf2 --out ${input}`),
            "overwrite",
        )
    assertRefuses(await box.run(`${line} ../r.uf2 --out .`), "Cannot write")
    assertSucceeds(await box.run(`${line} ../r.uf2 --out ../new/b.uf2`))
    assertRefuses(await box.run(`${line} ../new/b.uf2`), "is a bundle")
    assert.ok(!box.has("dist") && !box.has("project/dist"))
})

test("a runtime image that cannot work is refused, with where to get the right one", async () => {
    const c3 = loadBoard("esp32c3")
    box.write("pico", fakeRuntime(pico))
    box.write("cut", fakeRuntime(pico).subarray(0, 1000))
    box.write("cut-at-block", fakeRuntime(pico).subarray(0, 4096))
    box.write("c3", fakeRuntime(c3))
    box.write("other-c3", fakeRuntime({ ...c3, pinNames: ["D0"] }))
    for (const [name, file, fault] of [
        ["pico", "absent", "Cannot read the runtime image"],
        ["pico", "cut", "is not a whole UF2 file"],
        ["pico", "cut-at-block", "is not a whole UF2 file"],
        ["esp32s3", "pico", "is not an ESP32 image"],
        ["esp32s3", "c3", "is for esp32c3, not esp32s3"],
        ["esp32c3", "other-c3", "it has no pin P0"],
        ["seeed_xiao_esp32c3", "c3", "it has no pin A0_D0"],
    ])
        assertRefuses(
            await box.run(`bundle ${name} --runtime ${file}`),
            fault,
            (await findBoard(name)).runtimeUrl,
        )
})

test("a program that does not compile, or a setting that cannot be stored, keeps the last bundle", async () => {
    box.write("src/broken.ts", "undeclared()")
    box.write(PICO_BUNDLE, "the last bundle")
    assertRefuses(await bundlePico("--program src/broken.ts"), "undeclared")
    assertRefuses(await bundlePico("--program src/absent.ts"), "no program")
    box.write(".env.local", "A_VERY_LONG_NAME=1")
    assertRefuses(await bundlePico(), "A_VERY_LONG_NAME is too long")
    assert.equal(`${box.read(PICO_BUNDLE)}`, "the last bundle")
})

test("the settings of both .env files are in the bundle", async () => {
    box.write(".env.defaults", "CITY=Paris\nUNIT=celsius\nUNSET=\n")
    box.write(".env.local", "CITY=Zürich\n")
    assertSucceeds(await bundlePico())
    assert.deepEqual([`"Zürich"`, `"celsius"`, "Paris", "UNSET"].map(bundled), [
        true,
        true,
        false,
        false,
    ])
})

test("an ESP32 gets its Wi-Fi settings as they are written, and a warning of one that it would cut", async () => {
    box.write("runtime", fakeRuntime(loadBoard("esp32c3")))
    const bundleWith = (password: string) => {
        box.write(".env.local", `WIFI_SSID = 1e3\rWIFI_PWD="${password}"`)
        return box.run("bundle esp32c3 --runtime runtime --out b.bin")
    }
    assert.doesNotMatch((await bundleWith("pa#ss word")).output, /Warning/)
    const image = box.read("b.bin")
    assert.ok(image.includes("1e3") && image.includes("pa#ss word"))
    const { output } = await bundleWith("f".repeat(64))
    assert.match(output, /WIFI_PWD has 64 bytes.* first 63/)
    assert.doesNotMatch(output, /ffff/)
})
