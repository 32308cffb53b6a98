import { BaseDisplay } from "../display/base"
import { Driver } from "../display/lit"
import { Build } from "../display/part"
import { segmentView } from "../display/segments"
import { DisplayOptions, TM1652Display } from "../display/types"
import { LedMap } from "./led-map"

/** The driver of a chip whose outputs the user wires to LEDs. */
export interface WiredDriver extends Driver {
    readonly leds: LedMap
    /** Only if the chip can set its current. */
    putCurrent?(eighths: number): void
}

/** @devsWhenUsed */
export class WiredDisplay extends BaseDisplay implements TM1652Display {
    constructor(
        readonly driver: WiredDriver,
        build: Build,
        options: DisplayOptions,
    ) {
        super(segmentView(driver, build, options))
    }

    async setOutput(output: number, on: boolean): Promise<void> {
        this.driver.leds.switchOutput(output, on)
        await this.update()
    }

    getOutput(output: number): boolean {
        return this.driver.leds.isOn(output)
    }

    async setCurrent(eighths: number): Promise<void> {
        this.driver.putCurrent(eighths)
        await this.update()
    }
}
