import { connect, Socket, URL } from "@devicescript/net"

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
    return await connect({
        host: url.hostname,
        port: url.port ? parseInt(url.port) : usualPort,
        proto: isTls ? "tls" : "tcp",
    })
}
