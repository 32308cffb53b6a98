import { checkInteger } from "../checks"
import { BaseDisplay } from "../display/base"
import {
    Display,
    DurationFormat,
    TextFormat,
    TimeFormat,
} from "../display/types"
import { Affixes, NumberFormat } from "../text/number"
import { Connection, Setting } from "./connection"
import { search, untilNews } from "./search"

export interface ConnectOptions {
    /** Throws if the display is not found within this time. Default: waits for ever. */
    timeoutMs?: number
    /** Sends the whole state this often, 100 to 3600000, in case a packet was lost. Default: 0, which is never. */
    refreshMs?: number
}

/** A display of another device. Each method resolves once its packets have left, or at once while the display is away. */
export type RemoteDisplay = Pick<
    Display,
    | "width"
    | "showText"
    | "showNumber"
    | "showScaled"
    | "showTime"
    | "showDuration"
    | "showLevel"
    | "setBrightness"
    | "refresh"
    | "clear"
    | "linkError"
>

/** @devsWhenUsed */
class ConnectedDisplay implements RemoteDisplay {
    readonly width: number
    private copy: BaseDisplay

    constructor(readonly connection: Connection) {
        this.copy = new BaseDisplay(connection.copy)
        this.width = this.copy.width
    }

    async showText(text: string, format?: TextFormat): Promise<void> {
        this.beforeContent()
        await this.copy.showText(text, format)
    }

    async showNumber(
        value: number | string,
        format?: NumberFormat,
    ): Promise<void> {
        this.beforeContent()
        await this.copy.showNumber(value, format)
    }

    async showScaled(value: number | string, format?: Affixes): Promise<void> {
        this.beforeContent()
        await this.copy.showScaled(value, format)
    }

    async showTime(
        left: number,
        right: number,
        format?: TimeFormat,
    ): Promise<void> {
        this.beforeContent()
        await this.copy.showTime(left, right, format)
    }

    async showDuration(
        seconds: number | string,
        format?: DurationFormat,
    ): Promise<void> {
        this.beforeContent()
        await this.copy.showDuration(seconds, format)
    }

    async showLevel(share: number | string): Promise<void> {
        this.beforeContent()
        await this.copy.showLevel(share)
    }

    async refresh(): Promise<void> {
        await this.copy.refresh()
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

/** Each keeps a fiber for good, so asking for the same again must not make another. */
let connected: Record<string, ConnectedDisplay>

async function followAll(): Promise<void> {
    for (;;) {
        await untilNews()
        for (const display of Object.values(connected))
            display.connection.follow()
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
    // Two clients that refreshed would fight over the display.
    const refreshMs = options?.refreshMs ?? 0
    const key = `${refreshMs} ${JSON.stringify(found.description)} ${name}`
    if (!connected) {
        connected = {}
        followAll.start()
    }
    if (!connected[key])
        connected[key] = new ConnectedDisplay(
            new Connection(name, found, refreshMs),
        )
    return connected[key]
}
