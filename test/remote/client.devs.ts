import { gpio } from "@devicescript/core"
import { startTSM5052 } from "../../src"
import "./mailbox.devs"

// A namesake, which must never be taken for the other device's display.
await startTSM5052({ data: gpio(2), clock: gpio(3), roleName: "tsm5052" })
