import { sleep } from "@devicescript/core"
import { equal, ok } from "./expect"

const BETWEEN_LOOKS_MS = 50

/** The different things that `view` gives within `ms`, by default both phases of any blinking. */
export async function picturesOf(view: () => string, ms = 1100) {
    const seen: string[] = []
    for (let left = ms; left > 0; left -= BETWEEN_LOOKS_MS) {
        const picture = view()
        if (!seen.includes(picture)) seen.push(picture)
        await sleep(BETWEEN_LOOKS_MS)
    }
    return seen
}

/** From now on `view` gives each of the pictures, which "|" separates, and no other. */
export async function keepsShowing(
    view: () => string,
    pictures: string,
    what = "",
) {
    const wanted = pictures.split("|")
    const seen = await picturesOf(view)
    const story = `${what}: "${seen.join("|")}" is "${pictures}"`
    ok(
        seen.every(picture => wanted.includes(picture)),
        story,
    )
    equal(seen.length, wanted.length, story)
}
