const RECONNECT_MS = 500

interface Listener {
    onOpen?(socket: WebSocket): void
    onMessage(data: string | ArrayBuffer): void
    onClose(): void
}

/** Opens a WebSocket, and opens it again whenever its server comes back. */
export function stayConnected(url: string, listener: Listener): void {
    const socket = new WebSocket(url)
    socket.binaryType = "arraybuffer"
    socket.onopen = () => listener.onOpen?.(socket)
    socket.onmessage = ({ data }) => listener.onMessage(data)
    socket.onclose = () => {
        listener.onClose()
        setTimeout(() => stayConnected(url, listener), RECONNECT_MS)
    }
}
