import { UserError } from "../command"
import { printable, printableLines } from "../printable"
import { loadFirmware } from "../targets/emulator/firmware"
import type { Inputs } from "../targets/emulator/inputs"
import { Soak, stillLimits } from "../targets/emulator/soak"
import { verdict } from "./soak-verdict"

const REPORT_SECONDS = 30
/** Long enough for a clock to show two new minutes. */
const SURVEY_SECONDS = 130

/** Runs a program on the emulator with no USB host, and reports as it goes. `stillSeconds` replaces each display's own limit. */
export async function soak(
    inputs: Inputs,
    entry: string,
    minutes: number,
    stillSeconds?: number,
): Promise<void> {
    const say = (text: string): void => console.log(printable(text))
    say("Bundling for the Pico ...")
    const { board, survey, warnings } = await loadFirmware(inputs, entry, {
        usbHost: false,
        surveySeconds: SURVEY_SECONDS,
    })
    for (const warning of warnings) console.error(printable(warning))
    const names = board.rig.displays.map(({ name }) => name)
    if (!names.length && survey.unmodelled.length)
        throw new UserError(
            "There is nothing to watch: no display has a chip model.",
        )
    if (!names.length)
        throw new UserError(
            printableLines([
                "There is nothing to watch: alone on the bench, the program starts no display.",
                ...survey.crash,
            ]),
        )
    const limits =
        stillSeconds === undefined
            ? stillLimits(survey.stillness)
            : new Map(names.map(name => [name, stillSeconds * 1e6]))
    const resting = names.filter(name => !limits.has(name))
    if (resting.length)
        say(
            `These stand still on the bench too, so they may here: ${resting.join(", ")}`,
        )
    const run = new Soak(board, limits)
    const { watches } = run.stillness

    const total = Math.round(minutes * 60)
    for (let seconds = 0; seconds < total;) {
        seconds = Math.min(seconds + REPORT_SECONDS, total)
        run.runUntil(seconds)
        const changes = [...watches].map(
            ([name, { changes }]) => `${name} ${changes}`,
        )
        say(`${seconds} of ${total} s. Changes: ${changes.join(", ")}`)
    }
    if (!run.hasDrivenPins)
        throw new UserError(
            "Failed: the program never drove a display. led-displays emulate shows its output.",
        )
    const longestMicros = Math.max(
        ...[...limits.keys()].map(
            name => watches.get(name)!.longestStillMicros,
        ),
    )
    verdict(total, limits, longestMicros).forEach(say)
}
