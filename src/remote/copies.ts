import { BaseDisplay } from "../display/base"
import { BaseSegmentDisplay } from "../display/segments"
import { DisplayOptions } from "../display/types"
import { ALL_POINTS } from "../text/font"
import { Connection } from "./connection"
import { ScreenFont } from "./screen-font"
import { Shape } from "./shape"

/** @devsWhenUsed */
class DigitsCopy extends BaseSegmentDisplay {
    constructor(
        private connection: Connection,
        shape: Shape,
        options: DisplayOptions,
    ) {
        super(
            shape.width,
            shape.points | (ALL_POINTS << shape.width),
            shape.colonAfter,
            options,
        )
    }

    protected async send(everything: boolean): Promise<void> {
        await this.connection.send(this, everything)
    }
}

/** @devsWhenUsed */
class ScreenCopy extends BaseDisplay {
    constructor(
        private connection: Connection,
        shape: Shape,
        options: DisplayOptions,
    ) {
        super(
            shape.width,
            new ScreenFont(shape.width),
            ALL_POINTS,
            undefined,
            options,
        )
    }

    async setBlink(): Promise<void> {
        throw new TypeError("a character screen cannot be told to blink")
    }

    protected async send(everything: boolean): Promise<void> {
        await this.connection.send(this, everything)
    }
}

/** A local display of the other's shape, with the connection in place of a chip. It has the same rules. */
export function copyOf(
    connection: Connection,
    shape: Shape,
    options: DisplayOptions,
): BaseDisplay {
    const copy = shape.isNumeric
        ? new DigitsCopy(connection, shape, options)
        : new ScreenCopy(connection, shape, options)
    // The display keeps its own until the program sets one.
    copy.brightness = undefined
    return copy
}
