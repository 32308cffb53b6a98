// A relay that, when switched, ages the program to just before its planned reboot.
import * as ds from "@devicescript/core"
import { Server, startServer } from "@devicescript/server"
import { setUptime } from "../vm/support/uptime"

class Ageing extends Server {
    set_enabled() {
        setUptime(4294967296 - 600000)
    }
}

startServer(new Ageing(ds.Relay.spec), { roleName: "ageing" })
