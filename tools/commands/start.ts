import { parseArgs } from "node:util"
import { startBoard } from "../targets/serial/serial"
import { runBench } from "../bench/run"
import { startReferenceSimulator } from "../targets/simulator/simulator"

const USAGE = `Usage: npm start [-- OPTIONS]

Runs the firmware in the simulator, draws its five displays and serves the bench page.

  --serial            use a board on a USB serial port in place of the simulator
  --allow-origin URL  also let the pages of this site reach the Jacdac hub`

export async function main(args: string[]): Promise<void> {
    const {
        serial,
        help,
        "allow-origin": origins,
    } = parseArgs({
        args,
        options: {
            serial: { type: "boolean" },
            "allow-origin": { type: "string", multiple: true },
            help: { type: "boolean" },
        },
    }).values
    if (help) return console.log(USAGE)
    console.error(
        serial
            ? "Looking for a board ..."
            : "Starting the simulator. After a change, the firmware is compiled first ...",
    )
    await runBench(serial ? startBoard : startReferenceSimulator, origins)
}
