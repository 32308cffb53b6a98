// The queue of notices. All parts share it, since one on a joined line needs several.
import { Align, fitText, roomOf } from "../text/fit"
import { checkText, TextCursor } from "../text/fold"
import { Notice } from "./notice"
import { Part } from "./part"
import { NoticeFormat } from "./types"
import { checkScrollMs, View } from "./view"

const DEFAULT_MS = 3000
const MOST_WAITING = 8
// On all parts together, so that no client can fill the heap. One that passes takes 2.3 KB.
const MOST_OF_CLIENTS = 9
const MOST_SHOWING_OF_CLIENTS = 3

interface Queued extends Notice {
    isClients?: boolean
}

/** All that show or wait, in the order of their calls. */
let notices: Queued[]

/** The one that is showing comes first. */
export function noticesFor(part: Part): Notice[] {
    return (notices ?? []).filter(notice => notice.isFor(part))
}

export function noticeOn(part: Part): Notice {
    const first = noticesFor(part)[0]
    return first?.isShowing ? first : undefined
}

/** A notice begins once it is the first for each of its parts. */
function beginThoseDue(): void {
    const taken: Part[] = []
    let room = MOST_SHOWING_OF_CLIENTS
    for (const notice of notices)
        if (notice.isClients && notice.isShowing) room--
    for (const notice of notices) {
        let isDue = !notice.isShowing
        for (const run of notice.beneath.runs)
            if (taken.indexOf(run.part) >= 0) isDue = false
            else taken.push(run.part)
        if (isDue && (!notice.isClients || room-- > 0)) notice.begin()
    }
}

function takeOut(notice: Notice): void {
    notices.insert(notices.indexOf(notice), -1)
    beginThoseDue()
}

function isFull(part: Part): boolean {
    return noticesFor(part).length - (noticeOn(part) ? 1 : 0) >= MOST_WAITING
}

/** What `fitText` gives. It is laid out at the call, since one end may begin many notices at once. */
function standingCells(view: View, text: string): Buffer {
    const cursor = new TextCursor(text, view.font, roomOf(view))
    const glyphs = cursor.fold()
    if (cursor.next < cursor.visibleEnd) return undefined
    return fitText(view, glyphs, Align.Left)
}

/** Returns undefined if too many wait already. */
export function queueNotice(
    view: View,
    text: string,
    format?: NoticeFormat,
    isClients?: boolean,
): Notice {
    checkText(text)
    const ms = format?.ms ?? DEFAULT_MS
    if (typeof ms !== "number" || !(ms >= 0))
        throw new RangeError(`ms must be a number from 0 up, not ${ms}`)
    const scrollMs = checkScrollMs(format?.scrollMs ?? view.scrollMs)
    if (view.runs.some(run => isFull(run.part))) return undefined
    if (!notices) notices = []
    if (
        isClients &&
        notices.filter(other => other.isClients).length >= MOST_OF_CLIENTS
    )
        return undefined
    const checked = { ms: Math.ceil(ms), scrollMs, blink: !!format?.blink }
    const cells = standingCells(view, text)
    const notice: Queued = new Notice(view, text, cells, checked, takeOut)
    notice.isClients = isClients
    notices.push(notice)
    beginThoseDue()
    return notice
}

export function dismissNotices(view: View): void {
    // Listed first, since the end of one begins the next.
    const showing = view.runs.map(run => noticeOn(run.part))
    for (const notice of showing) if (notice?.isShowing) notice.end(false)
}
