import { checkInteger } from "../checks"
import { BaseDisplay } from "../display/base"
import { Display, TextFormat } from "../display/types"
import { NumberFormat } from "../text/number"
import { Connection, Setting } from "./connection"
import { copyOf } from "./copies"
import { search } from "./search"

export interface ConnectOptions {
    /** Throws if the display is not found within this time. Default: waits for ever. */
    timeoutMs?: number
    /** Sends the whole state this often, 100 to 3600000, in case a packet was lost. Default: never. */
    refreshMs?: number
}

/** A display of another device. Each method resolves once its packets have left, or at once while the display is away. */
export type RemoteDisplay = Pick<
    Display,
    | "width"
    | "showText"
    | "showNumber"
    | "setBrightness"
    | "clear"
    | "linkError"
>

/** @devsWhenUsed */
class ConnectedDisplay implements RemoteDisplay {
    readonly width: number

    constructor(
        private connection: Connection,
        private copy: BaseDisplay,
    ) {
        this.width = copy.width
    }

    async showText(text: string, format?: TextFormat): Promise<void> {
        this.beforeContent()
        await this.copy.showText(text, format)
    }

    async showNumber(value: number, format?: NumberFormat): Promise<void> {
        this.beforeContent()
        await this.copy.showNumber(value, format)
    }

    async setBrightness(level: number): Promise<void> {
        this.connection.beforeSetting(Setting.Brightness)
        await this.copy.setBrightness(level)
    }

    async clear(): Promise<void> {
        await this.showText("")
    }

    linkError(): Error {
        return this.connection.error()
    }

    private beforeContent(): void {
        this.connection.beforeSetting(Setting.Content)
        this.connection.beforeSetting(Setting.Colon)
    }
}

/**
 * Waits for the display that another device serves under this instance name. Should it go away, it
 * is found again and sent what it missed.
 *
 * @throws DriverError, which lists the names seen, after `timeoutMs`
 */
export async function connectDisplay(
    name: string,
    options?: ConnectOptions,
): Promise<RemoteDisplay> {
    if (typeof name !== "string" || !name)
        throw new TypeError("name must be a display's instance name")
    const timeoutMs = options?.timeoutMs
    if (timeoutMs !== undefined)
        checkInteger("timeoutMs", timeoutMs, 0, 0x7fffffff)
    const found = await search(name, undefined, timeoutMs ?? Infinity)
    const connection = new Connection(name, found)
    const local = { refreshMs: options?.refreshMs, keepContent: true }
    const copy = copyOf(connection, found.shape, local)
    await copy.start(local)
    connection.watch.start(copy.flusher.resend)
    return new ConnectedDisplay(connection, copy)
}
