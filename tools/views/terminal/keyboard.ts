import { emitKeypressEvents, type Key } from "node:readline"
import type { ReadStream } from "node:tty"
import type { Screen } from "./screen"

/** In raw mode the terminal leaves these to us. */
const SIGNALS = new Map<string | undefined, NodeJS.Signals>([
    ["\x03", "SIGINT"],
    ["\x1c", "SIGQUIT"],
    ["\x1a", "SIGTSTP"],
])
/** All the processes of our job, npm among them, as the terminal would signal them. */
const OWN_GROUP = 0

/** Takes a terminal's keys one by one and without echo, until the returned function is called. */
export function readKeys(
    input: ReadStream,
    screen: Screen,
    onKey: (key: string) => void,
): () => void {
    const take = (): void => {
        input.setRawMode(true)
        screen.open()
    }
    const signal = (name: NodeJS.Signals): void => {
        // Windows has no jobs, and ends a process at any signal.
        if (process.platform === "win32") {
            if (name === "SIGINT") process.emit(name, name)
            return
        }
        input.setRawMode(false)
        screen.close()
        process.kill(OWN_GROUP, name)
        // We get here once we have been resumed, or at once if no shell would resume us.
        if (name === "SIGTSTP") take()
    }
    const onKeypress = (_: string, { sequence }: Key): void => {
        const name = SIGNALS.get(sequence)
        if (name) signal(name)
        else if (sequence) onKey(sequence)
    }
    // It keeps the bytes of an arrow key from being taken for letters.
    emitKeypressEvents(input)
    // A terminal that has gone also sends SIGHUP, which ends the command.
    input.on("keypress", onKeypress).on("error", () => {})
    take()
    return () => {
        input.off("keypress", onKeypress)
        input.setRawMode(false).pause()
    }
}
