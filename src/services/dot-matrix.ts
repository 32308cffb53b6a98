import * as ds from "@devicescript/core"
import { dotsIn, putDots } from "../chips/hdsp253x/picture"
import { BaseDisplay } from "../display/base"
import { COLUMNS, ROWS } from "../text/dots/shape"
import { DisplayServer } from "./base"

export class DotMatrixServer
    extends DisplayServer<BaseDisplay>
    implements ds.DotMatrixServerSpec
{
    constructor(display: BaseDisplay) {
        super(ds.DotMatrix.spec, display)
    }

    dots(): Buffer {
        return dotsIn(this.display.view)
    }

    set_dots(columns: Buffer): void {
        // Unlike that of `digits`, this register's spec gives an empty payload no meaning.
        if (!columns.length) return
        // A client changes a dot by writing back all that it read, and the other characters must stay the chip's own.
        putDots(this.display.view, columns, this.dots())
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
