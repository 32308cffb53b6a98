import { setMaxListeners } from "node:events"
import { mock } from "node:test"
import { Command, CommanderError } from "commander"
import { UserError } from "../../tools/command"

// A command expects a process to itself, and leaves its listeners behind.
setMaxListeners(0, process, process.stdout, process.stderr)

/** Runs a command of `led-displays` in this process, which saves the second that a new one takes. */
export async function runHere(name: string, ...args: string[]) {
    const result = { status: 0, stdout: "", stderr: "" }
    const captures = (["stdout", "stderr"] as const).map(stream => {
        const write = process[stream].write.bind(process[stream])
        // The test runner's own reports are not text.
        return mock.method(
            process[stream],
            "write",
            (chunk: string | Buffer) =>
                typeof chunk === "string"
                    ? !!(result[stream] += chunk)
                    : write(chunk),
        )
    })
    try {
        const command = new Command("led-displays")
            .enablePositionalOptions()
            .exitOverride()
        const { define } = await import(`../../tools/commands/${name}.ts`)
        define(command.command(name))
        await command.parseAsync([name, ...args], { from: "user" })
    } catch (error) {
        if (error instanceof CommanderError) result.status = error.exitCode
        else if (error instanceof UserError) {
            result.status = 1
            result.stderr += `${error.message}\n`
        } else throw error
    } finally {
        for (const capture of captures) capture.mock.restore()
    }
    return result
}

export const showHere = (...args: string[]) => runHere("show", ...args)
