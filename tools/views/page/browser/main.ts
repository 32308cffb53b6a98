import { DASHBOARD_URL } from "../../../bus/ports"
import { STAND_INS_CAPTION, type Peripheral } from "../../../rig/peripheral"
import type { Snapshot } from "../../../rig/picture"
import { Card, withParts, type Shown } from "./card"
import { find } from "./dom"
import { joinHub } from "./hub"
import { drawReports, reportOffline } from "./reports"
import { stayConnected } from "./socket"
import { SteadyList } from "./steady-list"
import { Tile } from "./tile"

const bus = joinHub()
const cards = new SteadyList<Shown>(
    find("#cards"),
    ({ name }) => name,
    display => new Card(bus, display),
)
const tiles = new SteadyList<Peripheral>(
    find("#stand-ins ul"),
    ({ kind, name }) => `${kind} ${name}`,
    peripheral => new Tile(peripheral),
)

function draw(snapshot: Snapshot): void {
    drawReports(snapshot)
    cards.draw(withParts(snapshot.displays))
    tiles.draw(snapshot.peripherals ?? [])
}

find<HTMLAnchorElement>("#dashboard").href = DASHBOARD_URL
find("#stand-ins h2").textContent = STAND_INS_CAPTION
stayConnected(`ws://${location.host}/snapshots`, {
    onMessage: json => draw(JSON.parse(json as string)),
    onClose: reportOffline,
})
