import { _dcfgString } from "@devicescript/core"
import { configureHardware } from "@devicescript/servers"
import { guardUptime } from "./uptime"

// At 300 baud this text takes 1.5 s, so the log UART is never idle.
const FILLER = "keep-awake .................................."
const FILLER_MS = 500

/**
 * Stops the stock Pico runtime from falling asleep for good when no USB host talks to it. The
 * runtime stays awake while its log UART is sending, so this takes GP0 for the log and keeps it busy.
 * It also calls `guardUptime`, and built by `led-displays` for an ESP32 it does nothing else.
 */
export function keepAwake(): void {
    // The compiler reads this call, so the pin has to be a literal.
    configureHardware({ log: { pinTX: 0 as never, baud: 300 } })
    if (_dcfgString("archId").startsWith("rp2040"))
        setInterval(() => console.debug(FILLER), FILLER_MS)
    guardUptime()
}
