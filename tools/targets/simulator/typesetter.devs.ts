// Lays a text out for a display on the bus, for typeset.ts. Strings come as hex.
import { restart } from "@devicescript/core"
import { connectDisplay } from "../../../src"
import { ask } from "./probes/host.devs"

const SEARCH_MS = 10000

const [name, text] = ask<string[]>({}).map(hex =>
    Buffer.from(hex, "hex").toString(),
)
const display = await connectDisplay(name, { timeoutMs: SEARCH_MS })
await display.showText(text)
restart()
