import * as ds from "@devicescript/core"
import { checkDistinct, checkLength } from "../checks"
import { WiredDisplay } from "../chips/wired-display"
import { WiredOptions } from "../display/types"
import { checkRoomForServices, DisplayServer } from "./base"
import { serveSegments } from "./seven-segment"

const MOST_OUTPUTS = 48

class RelayServer
    extends DisplayServer<WiredDisplay>
    implements ds.RelayServerSpec
{
    constructor(
        display: WiredDisplay,
        private output: number,
    ) {
        super(ds.Relay.spec, display)
    }

    enabled(): boolean {
        return this.display.driver.leds.isOn(this.output)
    }

    set_enabled(on: boolean): void {
        if (on === undefined) return
        const { driver, view } = this.display
        driver.leds.switchOutput(this.output, on)
        view.runs[0].part.wake()
        this.written()
    }
}

/**
 * Throws if the `relays` option is wrong or their services do not fit. Otherwise returns a
 * function that serves the digits, if there are any, and then the relays.
 */
export function planServices(
    display: WiredDisplay,
    options: WiredOptions,
): () => void {
    const { leds } = display.driver
    let relays = options.relays || []
    if (relays === true) {
        relays = []
        for (let output = 1; output <= MOST_OUTPUTS; output++)
            if (leds.isSpare(output)) relays.push(output)
    }
    for (const output of checkLength("relays", relays, 0, MOST_OUTPUTS))
        leds.isOn(output, "relays:")
    const ownServices = display.width && (options.characterScreen ? 2 : 1)
    if (relays.length)
        checkRoomForServices("relays", ownServices + relays.length)
    checkDistinct("relays", relays, MOST_OUTPUTS)
    return () => {
        if (ownServices) serveSegments(display, options)
        for (const output of relays as number[])
            new RelayServer(display, output).serve(
                options.roleName,
                `_relay${output}`,
            )
    }
}
