import { HubLink } from "../../bus/link"
import { SerialLink } from "./link"

const KEPT_LINES = 200

export interface SerialBridge {
    /** The latest lines that the board's program logged. */
    messages(): string[]
    /** Why no board answers at present, and the remedy, in one or more lines. */
    problem(): string | undefined
    close(): Promise<void>
}

/**
 * Joins a board to the running hub: the one on `port`, or else the one that is found.
 * Resolves once it has answered or there is a problem, and keeps looking until it is closed.
 */
export async function bridgeSerial(port?: string): Promise<SerialBridge> {
    const messages: string[] = []
    const hub = await HubLink.open()
    const board = new SerialLink(port)
    hub.on("frame", frame => board.send(frame))
    board.on("frame", frame => hub.send(frame))
    board.on("message", line => {
        if (messages.push(line) > KEPT_LINES) messages.shift()
    })
    const close = (): Promise<void> => board.close().finally(() => hub.close())
    await board.open().catch(async error => {
        await close()
        throw error
    })
    return { messages: () => messages, problem: () => board.problem, close }
}
