import { once } from "node:events"
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { UserError } from "../command"
import { spawnDevs } from "../toolchain"
import { takesUf2, type Board } from "./board"
import { fileEnding } from "./runtime"

/** The CLI's own 1,500,000 is beyond the USB bridge of many boards. */
const ESPTOOL_BAUD = "460800"

export interface FlashOptions {
    /** An ESP32's serial port. By default, the only likely one. */
    port?: string
    /** The command that runs esptool. */
    esptool?: string
    /** Whether to wait two minutes for the board to appear. */
    wait: boolean
}

/** Writes a bundle to the attached board through `devs flash`, showing its progress. */
export async function flash(
    board: Board,
    file: string,
    options: FlashOptions,
): Promise<void> {
    const child = spawnDevs([
        "--quiet",
        "flash",
        ...(takesUf2(board) ? ["rp2040"] : esp32Arguments(options)),
        ...["--board", board.id, "--file", file],
        ...(options.wait ? [] : ["--once"]),
    ])
    let output = ""
    const show = (text: Buffer): void => {
        output += text
        process.stdout.write(text)
    }
    child.stdout?.on("data", show)
    child.stderr?.on("data", show)
    const [status] = await once(child, "close")
    if (status !== 0)
        throw new UserError(
            `\n${nextStep(board, output)}\nOr flash it yourself. ${howToFlash(board, file)}`,
        )
}

/** The CLI finds a drive only where some systems mount it, and cannot be told where else to look. */
export function copyToDrive(file: string, drive: string): void {
    if (!existsSync(join(drive, "INFO_UF2.TXT")))
        throw new UserError(
            `${drive} is not a board's boot drive: it has no INFO_UF2.TXT. Plug the board in while you hold BOOTSEL, and name its RPI-RP2 drive.`,
        )
    writeFileSync(join(drive, "fw.uf2"), readFileSync(file))
}

function esp32Arguments({ port, esptool }: FlashOptions): string[] {
    return [
        ...["esp32", "--baud", ESPTOOL_BAUD],
        ...(port ? ["--port", port] : []),
        ...(esptool ? ["--esptool", esptool] : []),
    ]
}

function nextStep(board: Board, output: string): string {
    if (/no drives found/.test(output))
        return "No Pico was found. Plug it in while you hold BOOTSEL, open its RPI-RP2 drive so that it is mounted, then try again. --drive FOLDER names the drive."
    if (/multiple drives found/.test(output))
        return "Several RP2040 boards are attached. Name one with --drive FOLDER."
    if (takesUf2(board)) return "Flashing failed."
    if (/no (serial|viable) ports found|port .* not found/.test(output))
        return "No board was found. Plug it in with a data cable while you hold BOOT, then try again. --port PATH names its port."
    if (/more than one port/.test(output))
        return "Several boards are attached. Name one with --port PATH."
    if (/Permission denied/.test(output))
        return "You may not open the serial port. On Linux, join its group (dialout or uucp) and log in again."
    return "Flashing failed. Close anything that has the serial port open, plug the board in while you hold BOOT, then try again."
}

/** How to put a bundle on the board by hand. */
export function howToFlash(board: Board, file: string): string {
    if (takesUf2(board))
        return `Plug the board in while you hold BOOTSEL, and drag this onto its RPI-RP2 drive:\n  ${file}`
    const address = /0x[0-9a-f]+/.exec(fileEnding(board))?.[0]
    return `Attach the board and run:\n  esptool --chip ${board.chip} write_flash ${address} "${file}"`
}
