import * as ds from "@devicescript/core"
import { HdspLine } from "../display/hdsp253x/line"
import { COLUMNS, ROWS } from "../text/dots"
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

    async set_dots(columns: Buffer): Promise<void> {
        // Unlike that of `digits`, this register's spec gives an empty payload no meaning.
        if (!columns.length) return
        this.display.putDots(columns)
        await this.written()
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
