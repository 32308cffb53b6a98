import { inspect } from "node:util"
import { attach, type Session } from "../bench/attach"
import { findDisplay } from "../bench/find-display"
import { checkType } from "./arguments"
import type { Board, ConnectOptions } from "./connect-types"
import { ConnectedDisplay } from "./display"

export class ConnectedBoard implements Board {
    /** One for each name, or two would send their own latest content after a reset. */
    private readonly displays = new Map<string, ConnectedDisplay>()

    constructor(private readonly session: Session) {}

    async display(name: string): Promise<ConnectedDisplay> {
        checkType("The name", name, "string")
        const view = await findDisplay(name, this.session.look)
        const display =
            this.displays.get(view.name) ??
            new ConnectedDisplay(this.session, view)
        this.displays.set(view.name, display)
        return display
    }

    async close(): Promise<void> {
        await Promise.all([...this.displays.values()].map(one => one.finish()))
        await this.session.close()
    }
}

export async function connect(options: ConnectOptions = {}): Promise<Board> {
    const { serial, port, ...others } = Object(options)
    // A mistyped option would otherwise lead to the bench.
    if (options !== Object(options) || Object.keys(others).length)
        throw new TypeError(
            `connect takes { serial: true }, { port } or nothing, not ${inspect(options)}.`,
        )
    if (serial !== undefined) checkType("serial", serial, "boolean")
    if (port !== undefined) checkType("port", port, "string")
    return new ConnectedBoard(await attach({ serial, port }))
}
