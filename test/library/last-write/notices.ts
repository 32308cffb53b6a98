// The reference for notices. One is either quick, or outlasts its round.
import { blankCells, cellsOf, type Cell } from "./cells"
import { viewOf } from "./reference"

export const QUICK_NOTICE_MS = 10

export interface Notice {
    parts: string
    text: string
    ms: number
    blink?: boolean
    /** What its call must resolve to, once that is settled. */
    result?: boolean
    /** It was quick, and still waiting at the end of its round. */
    mayBeDismissed?: boolean
}

export class Notices {
    private queue: Notice[] = []

    add(notice: Notice) {
        this.queue.push(notice)
        return notice
    }

    /** Those that no earlier one shares a part with. */
    private showing() {
        return this.queue.filter(
            ({ parts }, i) =>
                !this.queue
                    .slice(0, i)
                    .some(other => share(other.parts, parts)),
        )
    }

    private end(notices: Notice[], result: boolean) {
        for (const notice of notices) notice.result = result
        this.queue = this.queue.filter(notice => !notices.includes(notice))
        return notices.length
    }

    dismiss(parts: string) {
        const own = this.showing().filter(notice => share(notice.parts, parts))
        this.end(own, false)
    }

    finishQuick() {
        const quick = () =>
            this.showing().filter(({ ms }) => ms === QUICK_NOTICE_MS)
        while (this.end(quick(), true));
    }

    /** The program dismisses all between its rounds. Some quick ones may get to their ends meanwhile. */
    dismissAll() {
        for (const notice of this.queue)
            if (notice.ms === QUICK_NOTICE_MS) notice.mayBeDismissed = true
            else notice.result = false
        this.queue = []
    }

    /** The cells that are in view: those of the notices, and the content beside them. */
    over(content: Cell[], shapeOfC: string): Cell[] {
        const own = blankCells(shapeOfC)
        let covered = ""
        for (const { parts, text, blink } of this.showing()) {
            const cells = cellsOf(own, parts)
            const view = viewOf(cells, false, { x: 0 })
            if (view.showText(text).motion) view.scrollText(text, { times: 2 })
            view.setBlink(!!blink)
            covered += parts
        }
        own.forEach((cell, i) => (cell.indicates = content[i].indicates))
        return content.map((cell, i) =>
            covered.includes(cell.part) ? own[i] : cell,
        )
    }
}

function share(parts: string, others: string) {
    return [...parts].some(part => others.includes(part))
}
