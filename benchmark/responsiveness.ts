// Whether the runtime still serves Jacdac and a button while the library is as busy as it can be.
import { UserError } from "../tools/command"
import {
    CMD_GET_REG,
    ControlReg,
    Packet,
    SerialCmd,
    SRV_DEVICE_SCRIPT_MANAGER,
} from "../tools/jacdac"
import { EmulatedBoard, flashWith } from "../tools/targets/emulator/board"
import type { Inputs } from "../tools/targets/emulator/inputs"
import { LockstepClient } from "../tools/targets/emulator/lockstep-client"
import { displaysOf, MARK_PIN } from "./station"
import { toMs } from "./statistics"
import { watchWrites } from "./writes"

// As in programs/busy.devs.ts.
const BUTTON_PIN = 28
const LOADS = {
    animation: "a loop of showDots",
    unawaited: "frames that nobody awaits",
    text: "three loops of showText",
    scroll: "a scroll of 20 ms on five HDSPs",
}
const LONGEST_GAP_MS = 100
const PRESSES = 5
const PRESS_MICROS = 300_000

export interface Responsiveness {
    load: string
    /** Between two answers of the runtime, each asked for as the one before arrives. */
    longestGapMs: number
    pressesSeen: number
    met: boolean
}

/** Keeps asking the runtime for its uptime. The function gives the longest gap since its last call. */
function keepAsking({ pico }: EmulatedBoard): () => number {
    const command = CMD_GET_REG | ControlReg.Uptime
    let runtime: string | undefined
    let answeredAt = pico.micros
    let longest = 0
    const endGap = (): void => {
        longest = Math.max(longest, pico.micros - answeredAt)
        answeredAt = pico.micros
    }
    pico.on("frame", frame => {
        for (const packet of Packet.fromFrame(frame, 0)) {
            const isFirst = !runtime && packet.isAnnounce && isRuntime(packet)
            if (isFirst) runtime = packet.deviceIdentifier
            const isAnswer =
                packet.isReport &&
                packet.deviceIdentifier === runtime &&
                packet.serviceCommand === command
            if (!isFirst && !isAnswer) continue
            endGap()
            const question = Packet.onlyHeader(command)
            const address = { deviceIdentifier: runtime, serviceIndex: 0 }
            Object.assign(question, address, { isCommand: true })
            pico.send(question.toBuffer())
        }
    })
    return () => {
        endGap()
        const micros = longest
        longest = 0
        return micros
    }
}

/** A program's own servers are another device. */
function isRuntime(announcement: Packet): boolean {
    const classes = new Uint32Array(Uint8Array.from(announcement.data).buffer)
    return classes.includes(SRV_DEVICE_SCRIPT_MANAGER)
}

export async function responsiveness(
    inputs: Inputs,
): Promise<Responsiveness[]> {
    const board = new EmulatedBoard({
        flash: await flashWith(inputs, "benchmark/programs/busy.devs.ts"),
        bootrom: inputs.bootrom,
        usbHost: true,
        displays: displaysOf("chain"),
    })
    const { pico } = board
    pico.setInput(BUTTON_PIN, true)
    const client = new LockstepClient(board)
    client.find("mailbox")
    const takeLongestGap = keepAsking(board)
    let pressesSeen = 0
    let writes = 0
    pico.on("pin", (gpio, drive) => {
        if (gpio === MARK_PIN && drive === "high") pressesSeen++
    })
    watchWrites(board.rig, () => writes++)

    return Object.entries(LOADS).map(([job, load]) => {
        const message = Buffer.from(JSON.stringify({ job }))
        client.send("mailbox", SerialCmd.Send, message)
        board.run(3 * PRESS_MICROS)
        takeLongestGap()
        pressesSeen = 0
        for (let edge = 0; edge < 2 * PRESSES; edge++) {
            writes = 0
            pico.setInput(BUTTON_PIN, edge % 2 === 1)
            board.run(PRESS_MICROS)
            if (!writes) throw new UserError(`Nothing moved during ${load}.`)
        }
        const longestGapMs = toMs(takeLongestGap())
        const met = longestGapMs <= LONGEST_GAP_MS && pressesSeen === PRESSES
        return { load, longestGapMs, pressesSeen, met }
    })
}

export function responsivenessLines(rows: Responsiveness[]): string {
    return [
        `The longest gap between the runtime's answers (target ${LONGEST_GAP_MS} ms), and the presses seen of ${PRESSES}:`,
        ...rows.map(
            ({ load, longestGapMs, pressesSeen, met }) =>
                `  ${longestGapMs.toFixed(1)} ms and ${pressesSeen} during ${load}: ${met ? "met" : "MISSED"}`,
        ),
    ].join("\n")
}
