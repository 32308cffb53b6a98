import type { Command } from "commander"
import { check, type CheckOptions } from "../check/check"
import { withSerial } from "./options"

export function define(command: Command): void {
    withSerial(command)
        .description(
            "Light test patterns, and find a wrong wire or option from your answers.",
        )
        .argument("<name>", "the display's role name")
        .option("--own-chip", "the display is one of startSegmentDisplay")
        .action(async (name: string, options: CheckOptions) => {
            if (!(await check(name, options))) process.exitCode = 1
        })
}
