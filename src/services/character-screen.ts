import * as ds from "@devicescript/core"
import { BaseDisplay } from "../display/base"
import { messageIn } from "../display/message"
import { DisplayServer } from "./base"

const LARGEST_PAYLOAD = 236
// What the runtime makes of bytes that are not UTF-8.
const REPLACEMENT_CHARACTER = "\ufffd"

export class CharacterScreenServer
    extends DisplayServer<BaseDisplay>
    implements ds.CharacterScreenServerSpec
{
    /** `longest` is the most characters that can stand still on the display. */
    constructor(
        display: BaseDisplay,
        private longest = display.width,
    ) {
        super(ds.CharacterScreen.spec, display)
    }

    /** The text shown, or what the cells read as. */
    message(): string {
        const { display } = this
        const message = messageIn(display)
        let text = message?.text
        // Clients draw the first line's first `columns` characters, which must not cut what stands still.
        if (
            text === undefined ||
            (!message.folder &&
                (text.length > this.longest || text.indexOf("\n") >= 0))
        ) {
            const cells = display.content()
            text = ""
            for (let i = 0; i < display.width; i++) {
                if (i === display.colonAfter && display.colonPart.isColonLit)
                    text += ":"
                text += display.font.textOf(cells[i])
            }
        }
        // A program's text can be longer than a packet. No character has more than four bytes.
        text = text.slice(0, LARGEST_PAYLOAD)
        while (text.byteLength > LARGEST_PAYLOAD)
            text = text.slice(0, (LARGEST_PAYLOAD - text.byteLength) >> 2)
        return text
    }

    set_message(text: string): void {
        if (text.indexOf(REPLACEMENT_CHARACTER) >= 0) return
        this.display.putText(text)
        this.written()
    }

    rows(): number {
        return 1
    }

    columns(): number {
        return this.longest
    }
}
