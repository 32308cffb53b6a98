import { reboot, sleep } from "@devicescript/core"
import { connect, Socket, URL } from "@devicescript/net"

const MOST_STUCK_HANDSHAKES = 3

let stuckHandshakes = 0

/** Connects to `scheme://HOST:PORT`, or with TLS if the scheme has an "s" added. */
export async function dial(
    url: URL,
    scheme: string,
    port: number,
    tlsPort: number,
): Promise<Socket> {
    const isTls = url.protocol === `${scheme}s:`
    if (!isTls && url.protocol !== `${scheme}:`)
        throw new Error(`the URL must start with ${scheme}:// or ${scheme}s://`)
    const usualPort = isTls ? tlsPort : port
    try {
        const socket = await connect({
            host: url.hostname,
            port: url.port ? parseInt(url.port) : usualPort,
            proto: isTls ? "tls" : "tcp",
        })
        stuckHandshakes = 0
        return socket
    } catch (error) {
        const isStuck = isTls && (error as Error).message.endsWith(": Timeout")
        stuckHandshakes = isStuck ? stuckHandshakes + 1 : 0
        if (stuckHandshakes >= MOST_STUCK_HANDSHAKES) await startAfresh()
        throw error
    }
}

/** `connect` gives up after 30 s. The runtime never does, and later connections queue behind the handshake. */
async function startAfresh(): Promise<void> {
    console.warn("Rebooting, since the TLS handshake never ends.")
    await sleep(100) // for the log to get out
    reboot()
}
