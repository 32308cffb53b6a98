import { fileURLToPath } from "node:url"
import { UserError } from "../../command"
import { printableLines } from "../../printable"
import type { Segments } from "../../rig/picture"
import { compile, Vm, type Program } from "../../toolchain"
import { ProgramConsole } from "../console"
import { encodeAnswer } from "./probe-port"

const TYPESETTER = fileURLToPath(new URL("typesetter.devs.ts", import.meta.url))
/** Of made-up time. The program looks for an order every millisecond. */
const STEP_MS = 2

export interface Layout {
    cells: Uint8Array
    colon: boolean
}

interface Order {
    details: object
    resolve(layout: Layout): void
    reject(error: Error): void
}

/**
 * Lays text out for a display that takes only segments. The fonts and rules are the library's, so they
 * run on a VM. That stands still between orders, and then does not keep the process alive.
 */
export class Typesetter {
    private readonly orders: Order[] = []
    private readonly output = new ProgramConsole()
    private breakdown?: Error
    private wake = (): void => {}

    static async start(): Promise<Typesetter> {
        return new Typesetter(await compile(TYPESETTER))
    }

    private constructor({ bytecode, debug }: Program) {
        const vm = new Vm(bytecode, {
            madeUpTime: true,
            pace: timeMs => this.pace(timeMs),
            answer: () => encodeAnswer(this.orders[0]?.details),
        })
        vm.on("log", line => this.output.addLog(line, debug))
        vm.on("ended", () => this.fail())
        vm.on("error", error => {
            this.breakdown = error
            for (const order of this.orders.splice(0)) order.reject(error)
        })
        vm.on("note", note => {
            const { cells, colon } = JSON.parse(note.toString())
            const layout = { cells: Buffer.from(cells, "hex"), colon }
            this.orders.shift()!.resolve(layout)
        })
    }

    /** The text as a display of this shape has it: of a scroll, the first view. */
    layOut({ points, colons }: Segments, text: Uint8Array): Promise<Layout> {
        const shape = {
            digits: points.length,
            points: points.flatMap((at, i) => (at === "none" ? [] : i + 1)),
            colonAfter: colons[0]?.after,
        }
        const details = { shape, text: Buffer.from(text).toString("hex") }
        return new Promise((resolve, reject) => {
            if (this.breakdown) return reject(this.breakdown)
            this.orders.push({ details, resolve, reject })
            this.wake()
        })
    }

    private async pace(timeMs: number): Promise<number> {
        if (!this.orders.length)
            await new Promise<void>(resolve => (this.wake = resolve))
        return timeMs + STEP_MS
    }

    /** The runtime starts the program again, for the next order. */
    private fail(): void {
        this.output.endReport()
        const lines = this.output.crash?.lines ?? []
        const why = printableLines([
            "The text could not be laid out:",
            ...lines,
        ])
        this.orders.shift()?.reject(new UserError(why))
    }
}
