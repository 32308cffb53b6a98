import { DASHBOARD_URL } from "../../../bus/ports"
import { CAPTIONS, NO_BOARD, PARTS, type Snapshot } from "../../../rig/picture"
import { Card } from "./card"
import { joinHub } from "./hub"

const RECONNECT_MS = 500

const bus = joinHub()
const cards = PARTS.map(part => new Card(bus, part))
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

function draw(snapshot: Snapshot): void {
    const present = PARTS.some(part => snapshot.pictures[part])
    document.body.classList.remove("offline")
    setStatus(present ? CAPTIONS[snapshot.source] : NO_BOARD, !present)
    for (const card of cards) card.draw(snapshot.pictures[card.part])
    listRules(snapshot)
}

function follow(): void {
    const events = new EventSource("events")
    events.onmessage = ({ data }) => draw(JSON.parse(data))
    // Not every browser tries again by itself after a refused connection.
    events.onerror = () => {
        events.close()
        document.body.classList.add("offline")
        setStatus("Not connected. Waiting for npm start …", true)
        setTimeout(follow, RECONNECT_MS)
    }
}

document.querySelector<HTMLAnchorElement>("#dashboard")!.href = DASHBOARD_URL
document.querySelector("main")!.append(...cards.map(card => card.element))
follow()
