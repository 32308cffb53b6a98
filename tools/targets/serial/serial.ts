import { connectClient } from "../../bus/client"
import {
    SevenSegmentDisplayReg,
    SRV_SEVEN_SEGMENT_DISPLAY,
    SystemReg,
    type JDService,
} from "../../jacdac"
import { readRegister, serviceNamed } from "../../bus/services"
import { decodeBrightness } from "../../bus/writes"
import {
    PARTS,
    type Part,
    type Picture,
    type Snapshot,
} from "../../rig/picture"
import type { Session } from "../target"
import { bridgeSerial } from "./bridge"

// Five parts, two registers: half of the 50 answers a second that the runtime sends.
const POLL_MS = 400
const GREETING_MS = 3000
const ANSWER_MS = 2000

/** What a part shows, by its own account. */
export async function readPicture(service: JDService): Promise<Picture> {
    const read = (code: number): Promise<Uint8Array> =>
        readRegister(service, code, ANSWER_MS)
    const value = await read(SystemReg.Value)
    const brightness = decodeBrightness(await read(SystemReg.Intensity))
    if (service.serviceClass !== SRV_SEVEN_SEGMENT_DISPLAY) {
        const message = new TextDecoder().decode(value)
        return { kind: "message", message, brightness }
    }
    const { DecimalPoint } = SevenSegmentDisplayReg
    const [point] =
        service.register(DecimalPoint).data ?? (await read(DecimalPoint))
    const hasPoints = point !== 0
    return { kind: "segments", lit: [...value], hasPoints, brightness }
}

/** Joins a board on a serial port to the hub. A board may come and go; its registers are polled while it is there. */
export async function startBoard(): Promise<Session> {
    const bridge = await bridgeSerial()
    const client = await connectClient()
    const pictures: Snapshot["pictures"] = {}

    async function follow(part: Part): Promise<void> {
        while (client.bus.running) {
            const service = serviceNamed(client.bus, part)
            pictures[part] =
                service && (await readPicture(service).catch(() => undefined))
            await client.bus.delay(POLL_MS)
        }
    }
    PARTS.forEach(follow)
    // A board that is there should not be called missing while it says hello.
    for (let ms = 0; ms < GREETING_MS; ms += POLL_MS)
        if (!PARTS.some(part => pictures[part])) await client.bus.delay(POLL_MS)

    return {
        client,
        snapshot: () => ({ source: "registers", pictures, violations: [] }),
        messages: bridge.messages,
        failure: new Promise(() => {}),
        async stop() {
            await client.close()
            await bridge.close()
        },
    }
}
