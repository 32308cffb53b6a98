import type { Command } from "commander"
import { DOES_NOT_BOOT, takesUf2 } from "../boards/board"
import { findEsptool } from "../boards/esptool"
import { flash } from "../boards/flash"
import { userPath } from "../command"
import { bundleAsTold, chosenBoard, withBundleArguments } from "./bundle"

interface FlashArguments {
    wait: boolean
    drive?: string
    port?: string
    esptool?: string
}

async function run(command: Command): Promise<void> {
    const given = command.opts<FlashArguments>()
    const board = await chosenBoard(command)
    const misplaced = (takesUf2(board) ? ["port", "esptool"] : ["drive"]).find(
        option => option in given,
    )
    if (misplaced)
        command.error(`--${misplaced} is not for the ${board.title}.`)
    const esptool = takesUf2(board) ? undefined : findEsptool(given.esptool)
    const drive = given.drive === undefined ? undefined : userPath(given.drive)
    await flash(board, await bundleAsTold(command, board), {
        ...given,
        drive,
        esptool,
    })
    console.log(
        "The program starts when the board restarts: if nothing lights, unplug it and plug it in again.",
    )
    const limit = DOES_NOT_BOOT[board.chip]
    if (limit) console.log(`It cannot start on ${limit}.`)
}

export function define(command: Command): void {
    withBundleArguments(command)
        .description(
            "Write the runtime, a program and its settings to an attached board.",
        )
        .option("--no-wait", "fail at once if the board is not attached")
        .option("--drive <folder>", "where a Pico's RPI-RP2 drive is mounted")
        .option("--port <path>", "the serial port of an ESP32")
        .option(
            "--esptool <command>",
            "the path of esptool, or a command that runs it",
        )
        .action(() => run(command))
}
