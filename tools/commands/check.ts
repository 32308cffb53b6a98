import type { Command } from "commander"
import type { Where } from "../bench/attach"
import { check } from "../check/check"
import { withSerial } from "./options"

export function define(command: Command): void {
    withSerial(command)
        .description(
            "Light test patterns, and find a wrong wire or option from your answers.",
        )
        .argument("<name>", "the display's role name")
        .action(async (name: string, where: Where) => {
            if (!(await check(name, where))) process.exitCode = 1
        })
}
