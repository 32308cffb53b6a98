// Makes the calls that the test sends, on local or connected displays, and logs how each ended.
import * as ds from "@devicescript/core"
import { Server, startServer } from "@devicescript/server"
import { connectDisplay, RemoteDisplay } from "../../src"

export const handles: Record<string, RemoteDisplay> = {}

async function call(handle: string, method: string, args: never[]) {
    const display = handles[handle]
    if (method === "showText") await display.showText(args[0], args[1])
    else if (method === "showNumber") await display.showNumber(args[0], args[1])
    else if (method === "showLevel") await display.showLevel(args[0])
    else if (method === "showTime")
        await display.showTime(args[0], args[1], args[2])
    else if (method === "setBrightness") await display.setBrightness(args[0])
    else if (method === "clear") await display.clear()
    else if (method === "linkError") return display.linkError()?.message
    else return (handles[handle] = await connectDisplay(args[0], args[1])).width
    return undefined
}

class Mailbox extends Server {
    private text = ""

    /** A call is a line of JSON, in as many packets as it takes. */
    async send(data: Buffer) {
        this.text += data.toString()
        if (!this.text.endsWith("\n")) return
        const [id, handle, method, args] = JSON.parse(this.text)
        this.text = ""
        try {
            console.log(`${id} returned ${await call(handle, method, args)}`)
        } catch (error) {
            console.log(
                `${id} threw ${(error as Error).name}: ${(error as Error).message}`,
            )
        }
    }
}

startServer(new Mailbox(ds.Serial.spec), { roleName: "mailbox" })
