import * as ds from "@devicescript/core"
import { BaseDisplay } from "../display/base"
import { POINT } from "../text/number"
import { DisplayServer } from "./base"

const LARGEST_PAYLOAD = 236
// What the runtime makes of bytes that are not UTF-8.
const REPLACEMENT_CHARACTER = "\ufffd"

export class CharacterScreenServer
    extends DisplayServer<BaseDisplay>
    implements ds.CharacterScreenServerSpec
{
    constructor(display: BaseDisplay) {
        super(ds.CharacterScreen.spec, display)
    }

    message(): string {
        const { display } = this
        let { text } = display
        // Clients draw the first line's first `columns` characters, which must not cut what stands still.
        if (
            text === undefined ||
            (!display.activity &&
                (text.length > this.columns() || text.indexOf("\n") >= 0))
        )
            text = display.cellsAsText()
        // A program's text can be longer than a packet. No character has more than four bytes.
        while (text.byteLength > LARGEST_PAYLOAD)
            text = text.slice(0, (LARGEST_PAYLOAD - text.byteLength) >> 2)
        return text
    }

    async set_message(text: string): Promise<void> {
        if (text.indexOf(REPLACEMENT_CHARACTER) >= 0) return
        await this.display.putText(text)
        await this.written()
    }

    rows(): number {
        return 1
    }

    /** A point or a colon that takes no cell is still a character of the message. */
    columns(): number {
        const { width, points, colon, font } = this.display
        let columns = colon === undefined ? width : width + 1
        if (!font.numerals[POINT])
            for (let i = 0; i < width; i++) columns += (points >> i) & 1
        return columns
    }
}
