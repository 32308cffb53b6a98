import * as ds from "@devicescript/core"
import { BaseSegmentDisplay } from "../display/segments"
import { SegmentOptions } from "../display/types"
import { DisplayServer } from "./base"
import { CharacterScreenServer } from "./character-screen"

function pointsWithin(display: BaseSegmentDisplay): number {
    return display.points & ((1 << display.width) - 1)
}

class SevenSegmentServer
    extends DisplayServer<BaseSegmentDisplay>
    implements ds.SevenSegmentDisplayServerSpec
{
    digits(): Buffer {
        return this.display.content()
    }

    set_digits(segments: Buffer): void {
        this.display.putSegments(segments)
        this.written()
    }

    doubleDots(): boolean {
        return !!this.display.colonPart?.isColonLit
    }

    set_doubleDots(on: boolean): void {
        const { display } = this
        if (on === undefined || !display.colonPart) return
        display.putColon(on)
        this.written()
    }

    digitCount(): number {
        return this.display.width
    }

    /** True for any point at all: a client that drew none would show 10.35 as 1035. */
    decimalPoint(): boolean {
        return !!pointsWithin(this.display)
    }

    /** What the standard registers cannot say: which digits have a point, and where the colon is. */
    clientVariant(): string {
        const { display } = this
        return `points=${pointsWithin(display)}&colonAfter=${display.colonAfter}`
    }

    /** The spec leaves this command to clients, but the dashboard sends it. */
    setNumber(value: number): void {
        if (value === undefined || isNaN(value)) return
        this.display.putNumber(value)
        this.written()
    }
}

/** Serves a numeric part as a SevenSegmentDisplay, and as a CharacterScreen if asked. */
export function serveSegments(
    display: BaseSegmentDisplay,
    options: SegmentOptions,
): void {
    new SevenSegmentServer(ds.SevenSegmentDisplay.spec, display).serve(
        options.roleName,
    )
    if (!options.characterScreen) return
    // Clients give a point or a colon a column of its own, and cut off what is over `columns`.
    let columns = display.width
    if (pointsWithin(display)) columns *= 2
    if (display.colonPart) columns++
    new CharacterScreenServer(display, columns).serve(options.roleName, "_text")
}
