import { once } from "node:events"
import { type Server } from "node:net"
import { UserError } from "../command"
import { LOOPBACK } from "./ports"

export class PortInUse extends UserError {
    constructor(port: number) {
        super(
            `Port ${port} is in use. Stop the program that holds it (another bench, ` +
                `or the DeviceScript tools of an editor), then try again. To run a second program beside a bench, add --join to start.`,
        )
    }
}

/** Listens on loopback. A busy port is an error that names it. */
export async function listen(server: Server, port: number): Promise<void> {
    try {
        await once(server.listen(port, LOOPBACK), "listening")
    } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error
        throw new PortInUse(port)
    }
}
