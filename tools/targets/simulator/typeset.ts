import { once } from "node:events"
import { fileURLToPath } from "node:url"
import type { Link } from "../../bus/link"
import type { Write } from "../../bus/writes"
import { UserError } from "../../command"
import { Packet } from "../../jacdac"
import { printable } from "../../printable"
import { compile, Vm } from "../../toolchain"
import { ProgramConsole } from "../console"
import { encodeAnswer } from "./probe-port"

const TYPESETTER = fileURLToPath(new URL("typesetter.devs.ts", import.meta.url))

/**
 * The writes that show a text on a SevenSegmentDisplay. The library's own client makes them, on a
 * VM whose questions reach the bus and whose writes are kept back, so the rules are a program's.
 */
export async function typeset(
    link: Link,
    service: string,
    text: Uint8Array,
): Promise<Write[]> {
    const { bytecode, debug } = await compile(TYPESETTER)
    const job = [Buffer.from(service), Buffer.from(text)].map(value =>
        value.toString("hex"),
    )
    const vm = new Vm(bytecode, { answer: () => encodeAnswer(job) })
    const output = new ProgramConsole()
    const writes: Write[] = []
    link.on("frame", frame => vm.send(frame))
    vm.on("log", line => output.addLog(line, debug))
    vm.on("frame", frame => {
        for (const packet of Packet.fromFrame(frame, 0)) {
            const {
                isCommand,
                isRegisterGet,
                isRegisterSet,
                serviceCommand: command,
                data,
            } = packet
            if (isCommand && isRegisterGet) link.send(packet.toBuffer())
            else if (isCommand && isRegisterSet)
                writes.push({ service, command, data })
        }
    })
    const [code] = await once(vm, "ended").finally(() => {
        link.close()
        return vm.stop()
    })
    output.endReport()
    if (code)
        throw new UserError(
            [
                "The text could not be laid out:",
                ...output.lines.map(line => printable(line.text)),
            ].join("\n"),
        )
    return writes
}
