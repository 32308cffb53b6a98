import * as ds from "@devicescript/core"
import { BaseDisplay } from "../display/base"
import { putColon, putNumber, putSegments } from "../display/put"
import { SegmentOptions } from "../display/types"
import { pointsWithin } from "../text/fit"
import { DisplayServer } from "./base"
import { CharacterScreenServer } from "./character-screen"

class SevenSegmentServer
    extends DisplayServer<BaseDisplay>
    implements ds.SevenSegmentDisplayServerSpec
{
    digits(): Buffer {
        return this.display.view.content()
    }

    set_digits(segments: Buffer): void {
        putSegments(this.display.view, segments)
        this.written()
    }

    doubleDots(): boolean {
        return !!this.display.view.colonPart?.content.isColonLit
    }

    set_doubleDots(on: boolean): void {
        const { view } = this.display
        if (on === undefined || !view.colonPart) return
        putColon(view, on)
        this.written()
    }

    digitCount(): number {
        return this.display.width
    }

    /** True for any point at all: a client that drew none would show 10.35 as 1035. */
    decimalPoint(): boolean {
        return !!pointsWithin(this.display.view)
    }

    /** What the standard registers cannot say: which digits have a point, and where the colon is. */
    clientVariant(): string {
        const { view } = this.display
        return `points=${pointsWithin(view)}&colonAfter=${view.colonAfter}`
    }

    /** The spec leaves this command to clients, but the dashboard sends it. */
    setNumber(value: number): void {
        if (value === undefined || isNaN(value)) return
        putNumber(this.display.view, value)
        this.written()
    }
}

/** Serves a numeric part as a SevenSegmentDisplay, and as a CharacterScreen if asked. */
export function serveSegments(
    display: BaseDisplay,
    options: SegmentOptions,
): void {
    new SevenSegmentServer(ds.SevenSegmentDisplay.spec, display).serve(
        options.roleName,
    )
    if (options.characterScreen)
        new CharacterScreenServer(display).serve(options.roleName, "_text")
}
