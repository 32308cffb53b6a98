// A mailbox, and a packet that makes a row of the table, or else a refresh, on all that it has connected.
import * as ds from "@devicescript/core"
import { Server, startServer } from "@devicescript/server"
import { ROWS } from "../library/formats/rows.devs"
import { handles } from "./mailbox.devs"

class Rows extends Server {
    async send(data: Buffer) {
        for (const display of Object.values(handles))
            if (data[0] < ROWS.length) await ROWS[data[0]](display)
            else await display.refresh()
    }
}

startServer(new Rows(ds.Serial.spec), { roleName: "rows" })
