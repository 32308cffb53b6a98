// The compiler makes no role for a server whose result is not used. A plain role can still bind to it.
import { Button } from "@devicescript/core"
import { startButton, startRelay } from "@devicescript/servers"
import { pins } from "@dsboard/pico"

startButton({ pin: pins.GP6 })
const named = startButton({ pin: pins.GP7, name: "button" })
startRelay({ pin: pins.GP8, name: "pump" })

named.down.subscribe(() => console.log("named down"))
const plain = new Button("plain")
plain.down.subscribe(() => console.log("plain down"))
plain.binding().subscribe(bound => console.log(`plain bound: ${bound}`))
