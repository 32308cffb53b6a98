import { spawnSync } from "node:child_process"
import { readFileSync, statSync } from "node:fs"
import type { SerialPort } from "serialport"
import { UserError } from "../command"
import { printable } from "../printable"

export type PortBinding = typeof SerialPort.binding

export interface Port {
    path: string
    /** Its USB identifiers in lower case, as `vendor:product`. */
    usbId: string
    serialNumber: string
    manufacturer: string
}

/** Silicon Labs, Espressif, WCH, FTDI and Raspberry Pi. */
const BOARD_VENDORS = /^(10c4|303a|1a86|0403|2e8a):/
/** The chips' own USB port, and the CP210x of Espressif's DevKits. */
const ESP32_KITS = /^(303a:|10c4:ea60$)/

let loadedPackage: Promise<{ SerialPort: typeof SerialPort }> | undefined

/** Loaded late and once, because it is native code that only a board needs. */
async function loadSerialPort(): Promise<typeof SerialPort> {
    loadedPackage ??= import("serialport")
    return (await loadedPackage).SerialPort
}

export async function portBinding(): Promise<PortBinding> {
    return (await loadSerialPort()).binding
}

/** The runtime says so itself where the chip has the USB port: not on the ESP32 or the ESP32-C3. */
export function isJacdac(port: Port): boolean {
    return port.serialNumber.startsWith("JD")
}

export function isEsp32Kit(port: Port): boolean {
    return ESP32_KITS.test(port.usbId)
}

export function isRp2040(port: Port): boolean {
    return port.usbId.startsWith("2e8a:")
}

/** The serial ports behind which there could be a board. None is opened. */
export async function candidatePorts(): Promise<Port[]> {
    if (
        process.platform === "linux" &&
        spawnSync("udevadm", ["--version"]).error
    )
        throw new UserError(
            "No board can be found without udevadm. Install your system's udev package, or name the port with --port PATH.",
        )
    const serialPort = await loadSerialPort()
    return (await serialPort.list())
        .map(port => ({
            // On macOS, opening the tty form waits for a carrier.
            path: port.path.replace(/^\/dev\/tty\./, "/dev/cu."),
            usbId: `${port.vendorId}:${port.productId}`.toLowerCase(),
            serialNumber: port.serialNumber ?? "",
            manufacturer: port.manufacturer ?? "",
        }))
        .filter(port => isJacdac(port) || BOARD_VENDORS.test(port.usbId))
}

/** One line for each port, with the option that chooses it. */
export function portList(ports: Port[]): string {
    return ports
        .map(({ path, usbId, manufacturer, serialNumber }) =>
            printable(
                `  --port ${path}  (${[usbId, manufacturer, serialNumber].filter(Boolean).join(", ")})`,
            ),
        )
        .join("\n")
}

/** What to do about a port that would not open, if the system's message is a known one. */
export function openRemedy(path: string, message: string): string | undefined {
    if (/Permission denied/i.test(message))
        return `You may not open ${path}. ${accessRemedy(path)}`
    if (/No such file|File not found|FileNotFound/i.test(message))
        return `There is no port ${path}. Plug the board in with a data cable, or check the path.`
    // Windows denies access to a port that is in use.
    if (
        /Cannot lock|exclusively lock|resource busy|Access (is )?denied/i.test(
            message,
        )
    )
        return `${path} is in use. Close the program that has it, such as led-displays start, a serial monitor or VS Code.`
    return undefined
}

function accessRemedy(path: string): string {
    const group = groupWithAccess(path)
    return group
        ? `Join its group with "sudo usermod -aG ${group} $USER", then log in again.`
        : "Ask for read and write access to it. On Linux, a udev rule can give it to the group dialout."
}

/** The name of the port's group, if joining that is both enough and harmless. */
function groupWithAccess(path: string): string | undefined {
    const GROUP_READ_WRITE = 0o060
    try {
        const { gid, mode } = statSync(path)
        if (gid === 0 || ~mode & GROUP_READ_WRITE) return undefined
        return readFileSync("/etc/group", "utf8")
            .split("\n")
            .map(line => line.split(":"))
            .find(([, , id]) => id === `${gid}`)?.[0]
    } catch {
        return undefined
    }
}
