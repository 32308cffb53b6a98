import { accessSync, constants, realpathSync } from "node:fs"
import { setTimeout as delay } from "node:timers/promises"
import { UserError, userPath } from "../command"
import { takesUf2, type Board } from "./board"
import { bootDrives, copyToDrive } from "./drive"
import { runEsptool, WrongChip } from "./esptool"
import { flashAddress } from "./image"
import { candidatePorts, isRp2040, openRemedy, portList } from "./serial-ports"

const WAIT_SECONDS = 120

export interface FlashOptions {
    /** An RP2040's boot drive. By default, the only one. */
    drive?: string
    /** An ESP32's serial port. By default, the only likely one. */
    port?: string
    /** For an ESP32, the command that runs esptool. */
    esptool?: string[]
    /** Whether to wait for the board to appear. */
    wait: boolean
}

/** Writes a bundle to the attached board. */
export async function flash(
    board: Board,
    file: string,
    { drive, port, esptool, wait }: FlashOptions,
): Promise<void> {
    try {
        if (esptool) {
            port = port === undefined ? await onlyPort(wait) : namedPort(port)
            await runEsptool(esptool, board, file, port)
        } else {
            drive ??= await onlyDrive(wait)
            console.log(`Copying to ${drive} ...`)
            await copyToDrive(file, drive)
        }
    } catch (error) {
        if (error instanceof UserError && !(error instanceof WrongChip))
            error.message += `\nOr flash it yourself. ${howToFlash(board, file)}`
        throw error
    }
}

/** Looks until there is something, or the time is up. */
async function lookFor<T>(
    look: () => T[] | Promise<T[]>,
    wait: boolean,
    missing: string,
): Promise<T[]> {
    for (let seconds = 0; ; seconds++) {
        const found = await look()
        if (found.length) return found
        if (!wait || seconds === WAIT_SECONDS) throw new UserError(missing)
        if (!seconds) console.log(`${missing}\nWaiting for two minutes ...`)
        await delay(1000)
    }
}

async function onlyDrive(wait: boolean): Promise<string> {
    const drives = await lookFor(
        bootDrives,
        wait,
        "No Pico was found. Plug it in while you hold BOOTSEL, and open its RPI-RP2 drive so that it is mounted. --drive FOLDER names the drive.",
    )
    if (drives.length === 1) return drives[0]
    const list = drives.map(drive => `  --drive "${drive}"`).join("\n")
    throw new UserError(
        `Several RP2040 boards are attached. Name one with --drive FOLDER:\n${list}`,
    )
}

async function onlyPort(wait: boolean): Promise<string> {
    const ports = await lookFor(
        async () => (await candidatePorts()).filter(port => !isRp2040(port)),
        wait,
        "No board was found. Plug it in with a data cable while you hold BOOT. --port PATH names its port.",
    )
    if (ports.length === 1) return ports[0].path
    throw new UserError(
        `Several boards are attached. Name one with --port PATH:\n${portList(ports)}`,
    )
}

/** Links are followed, because esptool picks its way to reset a board by the port's own name. */
function namedPort(port: string): string {
    // Neither COM3 nor one of esptool's URLs is a file.
    if (process.platform === "win32" || port.includes("://")) return port
    try {
        accessSync(userPath(port), constants.R_OK | constants.W_OK)
        return realpathSync(userPath(port))
    } catch (error) {
        const { message } = error as Error
        throw new UserError(openRemedy(port, message) ?? message)
    }
}

/** How to put a bundle on the board by hand. */
export function howToFlash(board: Board, file: string): string {
    if (takesUf2(board))
        return `Plug the board in while you hold BOOTSEL, and drag this onto its RPI-RP2 drive:\n  ${file}`
    return `Attach the board and run:\n  esptool --chip ${board.chip} write_flash ${flashAddress(board)} "${file}"`
}
