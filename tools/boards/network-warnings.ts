// What lets a program reach its server from the bench, and not from a board.
import { printable } from "../printable"
import { placeOf, WIFI_KEYS, type Program } from "../toolchain"
import type { Board } from "./board"

/** One short of what Wi-Fi allows: the runtime copies each with a zero after it. */
const ESP32_WIFI_BYTES = { WIFI_SSID: 31, WIFI_PWD: 63 }
const NET_PACKAGE = /@devicescript[\\/]net[\\/]/
const LOOPBACK = /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/i

/** The compiler keeps only the functions that are used, and every client of the package calls this one. */
function usesNetwork({ debug }: Program): boolean {
    return debug.functions.some(
        ({ name, location }) =>
            name === "connect" &&
            !!location &&
            NET_PACKAGE.test(placeOf(location[0], debug)),
    )
}

/** Takes a URL, a host with or without a port, and lists and objects of those. */
function pointsAtLoopback(value: unknown): boolean {
    if (typeof value === "object" && value)
        return Object.values(value).some(pointsAtLoopback)
    if (typeof value !== "string") return false
    const address = `http://${value.trim().replace(/^[\w+.-]+:\/\//, "")}`
    // The parser would read a number such as 127.1 as an IPv4 address.
    if (Number.isFinite(Number(value))) return false
    if (!URL.canParse(address)) return value === "::1"
    return LOOPBACK.test(new URL(address).hostname)
}

function loopbackWarnings({ settings }: Program): string[] {
    return Object.entries(settings)
        .filter(([name]) => !WIFI_KEYS.has(name))
        .filter(([, json]) => pointsAtLoopback(JSON.parse(`${json}`)))
        .map(
            ([name]) =>
                `Warning: ${printable(name)} points at localhost, which on a board is the board itself. Give the server's name or address on your network.`,
        )
}

function lengthWarnings(board: Board, { settings }: Program): string[] {
    if (!board.chip.startsWith("esp32")) return []
    const bytesOf = (name: string): number =>
        Buffer.byteLength(JSON.parse(`${settings[name] ?? '""'}`))
    return Object.entries(ESP32_WIFI_BYTES)
        .filter(([name, most]) => bytesOf(name) > most)
        .map(
            ([name, most]) =>
                `Warning: ${name} has ${bytesOf(name)} bytes. The ESP32's runtime uses only the first ${most}, so it will not connect.`,
        )
}

function wifiWarnings(board: Board, { settings }: Program): string[] {
    if (board.chip === "rp2040")
        return [
            `Warning: this program uses the network, and the ${board.title} has no Wi-Fi.`,
        ]
    if (settings.WIFI_SSID) return []
    return [
        "Warning: this program uses the network, and has no WIFI_SSID. Put that and WIFI_PWD in .env.local.",
    ]
}

export function networkWarnings(board: Board, program: Program): string[] {
    return [
        ...lengthWarnings(board, program),
        ...(usesNetwork(program)
            ? [...wifiWarnings(board, program), ...loopbackWarnings(program)]
            : []),
    ]
}
