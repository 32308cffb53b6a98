// Builds for an ESP32 read this in place of keep-awake.ts. The compiler acts on `configureHardware`
// wherever it stands, so no condition there could leave the log's pin alone.
import { guardUptime } from "./uptime"

/** An ESP32 stays awake by itself. */
export function keepAwake(): void {
    guardUptime()
}
