// What the page says in words: its status, what has gone wrong, the program's output and the broken rules.
import { CAPTIONS, type Crash, type Snapshot } from "../../../rig/picture"
import { find, listItem, setText } from "./dom"

const status = find("#status")
const problem = find("#problem")
const output = find("#console")
const rules = find("#rules")
/** The lines in `output`, as JSON. */
let listed: string[] = []

function describeCrash({ lines, count }: Crash): string {
    const times = count > 1 ? ` ${count} times` : ""
    return [`The program has crashed${times}:`, ...lines].join("\n")
}

/** At the top, whatever is wrong, since the console and the rules may be out of sight. */
function showProblems({ problem: first, crash, violations }: Snapshot): void {
    const broken = violations.length
        ? `Broken rules: ${violations.length}. They are listed at the end of the page.`
        : ""
    const text = [first, crash && describeCrash(crash), broken]
        .filter(Boolean)
        .join("\n\n")
    setText(problem, text)
    problem.hidden = !text
}

function listRules({ source, violations }: Snapshot): void {
    const none =
        source === "registers"
            ? "Not checked: a board's pins cannot be seen from here."
            : "None broken."
    const lines = violations.length ? violations : [none]
    if (rules.textContent === lines.join("")) return
    rules.classList.toggle("broken", violations.length > 0)
    rules.replaceChildren(...lines.map(line => listItem(line)))
}

/** Lines that are there already stay, so that a selection does too, and a talkative program costs little. */
function listOutput({ console: lines }: Snapshot): void {
    const keys = lines.map(line => JSON.stringify(line))
    if (keys.at(-1) === listed.at(-1)) return
    const follows =
        output.scrollTop + output.clientHeight >= output.scrollHeight - 2
    let kept = 0
    for (const [index, item] of [...output.children].entries()) {
        if (listed[index] === keys[kept]) kept++
        else item.remove()
    }
    for (const { level, text } of lines.slice(kept))
        output.append(listItem(text, level))
    listed = keys
    if (follows) output.scrollTop = output.scrollHeight
}

export function drawReports(snapshot: Snapshot): void {
    // What failed for want of a bench is out of date once there is one.
    if (document.body.classList.contains("offline"))
        for (const failure of document.querySelectorAll(".problem"))
            failure.textContent = ""
    document.body.classList.remove("offline")
    setText(status, CAPTIONS[snapshot.source])
    showProblems(snapshot)
    find("#no-display").hidden = snapshot.problem !== undefined
    listOutput(snapshot)
    listRules(snapshot)
}

export function reportOffline(): void {
    document.body.classList.add("offline")
    setText(status, "Not connected. Waiting for led-displays start …")
}
