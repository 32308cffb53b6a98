import { setTimeout as delay } from "node:timers/promises"
import { UserError } from "../command"
import { printableLines } from "../printable"
import { partNamed } from "../rig/parts"
import type { DisplayView, Snapshot } from "../rig/picture"

/** A program may start a display late. */
const SEARCH_MS = 3000
/** A board that keeps resetting never finishes telling of its displays. */
const LONGEST_ASKING_MS = 60_000
const POLL_MS = 100
const QUOTED_LINES = 12

/** Those with this name, or else with it in another case, or else of the part that it names. */
function matching(displays: DisplayView[], name: string): DisplayView[] {
    const exact = displays.find(({ name: own, services }) =>
        [own, services.text].includes(name),
    )
    if (exact) return [exact]
    const alike = displays.filter(
        display => display.name.toLowerCase() === name.toLowerCase(),
    )
    if (alike.length) return alike
    const part = partNamed(name)?.name ?? name.toLowerCase()
    // A board does not say what its parts are, but the ready firmware names each display after its part.
    return displays.filter(
        display => (display.part ?? partNamed(display.name)?.name) === part,
    )
}

const namesOf = (displays: DisplayView[]): string =>
    displays.map(({ name }) => name).join(", ")

function whyMissing(snapshot: Snapshot, name: string): string[] {
    const { displays, problem, console, crash } = snapshot
    const several = matching(displays, name)
    if (several.length)
        return [
            `"${name}" fits several displays. Name one: ${namesOf(several)}.`,
        ]
    if (displays.length)
        return [
            `Unknown display "${name}". The displays are ${namesOf(displays)}.`,
        ]
    if (problem) return problem.split("\n")
    const output = crash ? [] : console.slice(-QUOTED_LINES)
    return [
        "The program has started no display.",
        ...output.map(({ text }) => text),
    ]
}

/** The bench's display of this name. */
export async function findDisplay(
    name: string,
    look: () => Promise<Snapshot>,
): Promise<DisplayView> {
    const askingEnds = Date.now() + LONGEST_ASKING_MS
    let deadline = Date.now() + SEARCH_MS
    for (; ; await delay(POLL_MS)) {
        const snapshot = await look()
        if (snapshot.isAsking && Date.now() < askingEnds) {
            deadline = Date.now() + SEARCH_MS
            continue
        }
        const found = matching(snapshot.displays, name)
        if (found.length === 1) return found[0]
        if (
            Date.now() > deadline ||
            (snapshot.problem && !snapshot.displays.length)
        )
            throw new UserError(printableLines(whyMissing(snapshot, name)))
    }
}
