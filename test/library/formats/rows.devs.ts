// The calls for the rows of `TABLE` in table.ts.
import { formatNumber, RemoteDisplay } from "../../../src"

export type View = Pick<
    RemoteDisplay,
    "showText" | "showNumber" | "showScaled" | "showTime" | "showDuration"
>

export const ROWS: ((view: View) => Promise<void>)[] = [
    async view => await view.showNumber("21.5"),
    async view => await view.showNumber("unavailable"),
    async view => await view.showScaled(12345),
    async view => await view.showScaled(1234567, { suffix: "Hz" }),
    async view => await view.showTime(12, 34, { seconds: 56 }),
    async view => await view.showTime(12, 34),
    async view => await view.showDuration(-5),
    async view => await view.showDuration(6000),
    async view => await view.showText(formatNumber(1.005, { decimals: 2 })),
    async view => await view.showScaled(999999700),
]
