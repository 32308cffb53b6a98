import assert from "node:assert/strict"
import { test } from "node:test"
import { loadBoard } from "../../tools/boards/board"
import { fakeRuntime } from "./images"
import { assertSucceeds } from "./outcome"
import { Sandbox } from "./sandbox"

const box = new Sandbox()

test("in a bundle for an ESP32, keepAwake() takes no pin, has no filler and guards the uptime", async () => {
    box.write(
        "src/main.ts",
        `import { keepAwake } from "devicescript-led-displays"\nkeepAwake()`,
    )
    box.write("runtime", fakeRuntime(loadBoard("esp32c3")))
    assertSucceeds(
        await box.run("bundle esp32c3 --runtime runtime --out out.bin"),
    )
    const image = box.read("out.bin")
    assert.ok(!image.includes("log.pinTX"), "takes a pin for the log")
    assert.ok(!image.includes("keep-awake ..."), "has the filler")
    assert.ok(image.includes("planned reboot"), "is not guarded")
})
