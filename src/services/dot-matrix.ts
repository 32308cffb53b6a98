import * as ds from "@devicescript/core"
import { HdspLine } from "../display/hdsp253x/line"
import { COLUMNS, ROWS } from "../text/dots/shape"
import { DisplayServer } from "./base"

export class DotMatrixServer
    extends DisplayServer<HdspLine>
    implements ds.DotMatrixServerSpec
{
    constructor(display: HdspLine) {
        super(ds.DotMatrix.spec, display)
    }

    dots(): Buffer {
        return this.display.dots()
    }

    set_dots(columns: Buffer): void {
        // Unlike that of `digits`, this register's spec gives an empty payload no meaning.
        if (!columns.length) return
        // A client changes a dot by writing back all that it read, and the other characters must stay the chip's own.
        this.display.putDots(columns, this.display.dots())
        this.written()
    }

    rows(): number {
        return ROWS
    }

    columns(): number {
        return this.display.width * COLUMNS
    }

    variant(): ds.DotMatrixVariant {
        return ds.DotMatrixVariant.LED
    }
}
