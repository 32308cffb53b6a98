import type { WriteStream } from "node:tty"

const CSI = "\x1b["
// The alternate screen, a hidden cursor and no wrapping.
const ENTER = `${CSI}?1049h${CSI}?25l${CSI}?7l`
const LEAVE = `${CSI}?7h${CSI}?25h${CSI}?1049l`

/** Takes over a terminal. Only changed lines are rewritten, so a link can be selected while digits change. */
export class Screen {
    private shown: string[] = []
    private isOpen = false

    constructor(private readonly out: WriteStream) {
        this.open()
    }

    open(): void {
        if (this.isOpen) return
        this.isOpen = true
        this.forget()
        this.out.write(ENTER)
        this.out.on("resize", this.forget)
        process.on("exit", this.close)
    }

    draw(lines: string[]): void {
        if (!this.isOpen) return
        const rows = Array.from(
            { length: this.out.rows || lines.length },
            (_, row) => lines[row] ?? "",
        )
        const changes = rows.map((line, row) =>
            line === this.shown[row] ? "" : `${CSI}${row + 1}H${CSI}2K${line}`,
        )
        this.shown = rows
        if (changes.some(Boolean)) this.out.write(changes.join(""))
    }

    readonly close = (): void => {
        if (!this.isOpen) return
        this.isOpen = false
        process.off("exit", this.close)
        this.out.off("resize", this.forget)
        this.out.write(LEAVE)
    }

    private readonly forget = (): void => {
        this.shown = []
    }
}
