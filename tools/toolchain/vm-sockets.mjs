// The VM's one socket, as an ESP32 has it. The CLI's own hands over up to 64 KB at once, which is
// the whole heap, and only half closes. Plain JavaScript, as vm-worker.mjs is.
import { Buffer } from "node:buffer"
import { once } from "node:events"
import net from "node:net"
import { setTimeout as delay } from "node:timers/promises"
import tls from "node:tls"

// An ESP32 looks every 10 ms, and reads up to a whole TLS record in pieces before the program runs again.
const PIECE_BYTES = 1024
const BURST_BYTES = 16 * PIECE_BYTES
const TICK_MS = 10

// As the runtime's JD_CONN_EV_….
const OPEN = 1
const CLOSE = 2
const ERROR = 3
const DATA = 4
const NO_SOCKET = -10

/**
 * @param {string} host
 * @param {number} signedPort negative for TLS
 * @returns {net.Socket}
 */
function dial(host, signedPort) {
    const port = Math.abs(signedPort)
    if (port > 0xffff)
        return new net.Socket().destroy(new Error("There is no such port."))
    if (signedPort > 0) return net.connect({ host, port })
    return tls.connect({ host, port, servername: net.isIP(host) ? "" : host })
}

/**
 * @param {any} vm
 * @param {number} event
 * @param {Buffer} bytes
 */
function tellVm(vm, event, bytes) {
    const at = vm._malloc(bytes.length)
    vm.HEAPU8.set(bytes, at)
    vm._jd_em_tcpsock_on_event(event, at, bytes.length)
    vm._free(at)
}

/**
 * Makes every connection fail, as on an ESP32 whose Wi-Fi is down.
 * @param {any} vm
 * @param {() => void} onOpen
 */
export function refuseSockets(vm, onOpen) {
    vm.sockClose = vm.sockWrite = () => NO_SOCKET
    vm.sockOpen = () => {
        onOpen()
        tellVm(vm, ERROR, Buffer.from("network not available"))
        return 0
    }
}

/**
 * Replaces the VM's socket functions.
 * @param {any} vm
 * @param {() => void} run lets the program see what it was told
 */
export function provideSocket(vm, run) {
    /** @type {net.Socket | undefined} */
    let current
    let isInHandshake = false
    /**
     * The runtime never gives up a TLS handshake, and a later connection waits for it to end.
     * @type {(() => void) | undefined}
     */
    let queued

    /**
     * @param {net.Socket} socket
     * @param {number} event
     * @param {Buffer} bytes
     */
    function tell(socket, event, bytes = Buffer.alloc(0)) {
        if (socket === current) tellVm(vm, event, bytes)
    }

    /** @param {net.Socket} socket */
    async function endTurn(socket) {
        if (socket === current) run()
        await delay(TICK_MS)
    }

    /** @param {net.Socket} socket */
    async function shakeHands(socket) {
        isInHandshake = true
        await once(socket, "secureConnect").finally(() => {
            if (socket !== current) return
            isInHandshake = false
            queued?.()
        })
    }

    /** @param {net.Socket} socket */
    async function relay(socket) {
        await once(socket, "connect")
        if (socket instanceof tls.TLSSocket) await shakeHands(socket)
        tell(socket, OPEN)
        if (socket === current) run()
        for await (const data of socket)
            for (let at = 0; at < data.length && socket === current;) {
                tell(socket, DATA, data.subarray(at, (at += PIECE_BYTES)))
                if (at % BURST_BYTES === 0 || at >= data.length)
                    await endTurn(socket)
            }
        tell(socket, CLOSE)
    }

    vm.sockClose = () => {
        if (!current) return NO_SOCKET
        // What has been written still leaves.
        if (current.connecting || isInHandshake) current.destroy()
        else current.destroySoon()
        current = queued = undefined
        isInHandshake = false
        return 0
    }

    /** @type {(hostAt: number, signedPort: number) => number} */
    vm.sockOpen = (hostAt, signedPort) => {
        const memory = Buffer.from(vm.HEAPU8.buffer)
        const host = memory.toString("utf8", hostAt, memory.indexOf(0, hostAt))
        const open = () => {
            vm.sockClose()
            const socket = (current = dial(host, signedPort))
            relay(socket).catch(error =>
                tell(socket, ERROR, Buffer.from(error.message || error.code)),
            )
        }
        if (isInHandshake) queued = open
        else open()
        return 0
    }

    /** @type {(at: number, length: number) => number} */
    vm.sockWrite = (at, length) => {
        if (!current) return NO_SOCKET
        current.write(vm.HEAPU8.slice(at, at + length))
        return 0
    }
}
