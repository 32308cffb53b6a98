import { Hub } from "../../tools/bus/hub"
import { SerialCmd, SRV_SERIAL } from "../../tools/jacdac"
import { named } from "../jacdac/registers"
import { simulate } from "../support/simulator"

const PACKET_BYTES = 200

/** Runs a program with a mailbox, alone or first on the hub. Each call resolves to what it returned, as text, or rejects as it threw. */
export async function startClient(hub: Hub, program = "client") {
    const client = await simulate(`test/remote/${program}.devs.ts`, { hub })
    const mailbox = await named(client.bus, SRV_SERIAL, "mailbox")
    let calls = 0

    async function call(handle: string, method: string, ...args: unknown[]) {
        const id = ++calls
        const line = JSON.stringify([id, handle, method, args]) + "\n"
        // No packet may end within a character.
        const characters = [...line]
        while (characters.length) {
            const piece = characters.splice(0, PACKET_BYTES / 4).join("")
            await mailbox.sendCmdAsync(SerialCmd.Send, Buffer.from(piece))
        }
        const logged = await client.logged(new RegExp(`^${id} `), 30_000)
        const [, ending, result] = /^\d+ (\w+) (.*)/.exec(logged)!
        if (ending === "threw") throw new Error(result)
        return result
    }

    function methodsOf(handle: string) {
        const method =
            (name: string) =>
            (...args: unknown[]) =>
                call(handle, name, ...args)
        return {
            showText: method("showText"),
            showNumber: method("showNumber"),
            showLevel: method("showLevel"),
            showTime: method("showTime"),
            setBrightness: method("setBrightness"),
            clear: method("clear"),
            linkError: method("linkError"),
        }
    }

    async function connect(name: unknown, options?: object) {
        const handle = `${name} ${calls}`
        const width = await call(
            handle,
            "connect",
            name,
            ...(options ? [options] : []),
        )
        return { width: Number(width), ...methodsOf(handle) }
    }

    return { ...client, connect, local: methodsOf }
}
