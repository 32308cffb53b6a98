import * as ds from "@devicescript/core"
import { M5450Segments } from "../display/m5450/display"
import { DisplayServer } from "./base"

export class RelayServer
    extends DisplayServer<M5450Segments>
    implements ds.RelayServerSpec
{
    constructor(
        display: M5450Segments,
        private output: number,
    ) {
        super(ds.Relay.spec, display)
    }

    enabled(): boolean {
        return this.display.getOutput(this.output)
    }

    async set_enabled(on: boolean): Promise<void> {
        if (on === undefined) return
        this.display.putOutput(this.output, on)
        await this.written()
    }
}
