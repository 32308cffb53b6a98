import { DASHBOARD_URL } from "../../../bus/ports"
import { CAPTIONS, type Snapshot } from "../../../rig/picture"
import { Card } from "./card"
import { joinHub } from "./hub"
import { drawStandIns } from "./stand-ins"

const RECONNECT_MS = 500

const bus = joinHub()
const cards = new Map<string, Card>()
const main = document.querySelector("main")!
const problem = document.getElementById("problem")!
const output = document.getElementById("console")!
const status = document.getElementById("status")!
const rules = document.getElementById("rules")!

function setStatus(text: string, warning: boolean): void {
    // A screen reader announces every assignment.
    if (status.textContent !== text) status.textContent = text
    status.classList.toggle("warning", warning)
}

function listRules({ source, violations }: Snapshot): void {
    const none =
        source === "registers"
            ? "Not checked: a board's pins cannot be seen from here."
            : "None broken."
    const lines = violations.length ? violations : [none]
    if (rules.textContent === lines.join("")) return
    rules.classList.toggle("broken", violations.length > 0)
    rules.replaceChildren(
        ...lines.map(textContent =>
            Object.assign(document.createElement("li"), { textContent }),
        ),
    )
}

/** A card stays while its display does, so that what is being typed into it stays too. */
function drawCards({ displays }: Snapshot): void {
    for (const [name, card] of cards)
        if (!displays.some(display => display.name === name)) {
            card.remove()
            cards.delete(name)
        }
    for (const display of displays) {
        const card = cards.get(display.name) ?? new Card(bus, display)
        cards.set(display.name, card)
        if (!card.element.isConnected) main.append(card.element)
        card.draw(display)
    }
}

function listOutput(snapshot: Snapshot): void {
    const newest = JSON.stringify(snapshot.console.at(-1) ?? null)
    if (output.dataset.newest === newest) return
    output.dataset.newest = newest
    const follows =
        output.scrollTop + output.clientHeight >= output.scrollHeight - 2
    output.replaceChildren(
        ...snapshot.console.map(({ level, text }) =>
            Object.assign(document.createElement("li"), {
                className: level,
                textContent: text,
            }),
        ),
    )
    if (follows) output.scrollTop = output.scrollHeight
}

function draw(snapshot: Snapshot): void {
    document.body.classList.remove("offline")
    setStatus(CAPTIONS[snapshot.source], false)
    const text =
        snapshot.problem ??
        (snapshot.displays.length ? "" : "The program has started no display.")
    if (problem.textContent !== text) problem.textContent = text
    problem.hidden = !text
    drawCards(snapshot)
    drawStandIns(snapshot.peripherals)
    listOutput(snapshot)
    listRules(snapshot)
}

function follow(): void {
    const events = new EventSource("events")
    events.onmessage = ({ data }) => draw(JSON.parse(data))
    // Not every browser tries again by itself after a refused connection.
    events.onerror = () => {
        events.close()
        document.body.classList.add("offline")
        setStatus("Not connected. Waiting for led-displays start …", true)
        setTimeout(follow, RECONNECT_MS)
    }
}

document.querySelector<HTMLAnchorElement>("#dashboard")!.href = DASHBOARD_URL
follow()
