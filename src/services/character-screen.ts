import * as ds from "@devicescript/core"
import { BaseDisplay } from "../display/base"
import { messageIn } from "../display/message"
import { putText } from "../display/put"
import { pointsWithin } from "../text/fit"
import { DisplayServer } from "./base"

const LARGEST_PAYLOAD = 236
// What the runtime makes of bytes that are not UTF-8.
const REPLACEMENT_CHARACTER = "\ufffd"

/** As much of a text as fits a packet. No character has more than four bytes. */
export function cutToPacket(text: string): string {
    text = text.slice(0, LARGEST_PAYLOAD)
    while (text.byteLength > LARGEST_PAYLOAD)
        text = text.slice(0, (LARGEST_PAYLOAD - text.byteLength) >> 2)
    return text
}

export class CharacterScreenServer
    extends DisplayServer<BaseDisplay>
    implements ds.CharacterScreenServerSpec
{
    constructor(display: BaseDisplay) {
        super(ds.CharacterScreen.spec, display)
    }

    /** The text shown, or what the cells read as. */
    message(): string {
        const { view } = this.display
        const message = messageIn(view)
        const isColonLit = !!view.colonPart?.content.isColonLit
        let text = message?.text
        // Clients draw the first `columns` characters up to a line end, which must not cut what stands still.
        if (
            !message ||
            (!message.cursor &&
                (message.lightsColon !== isColonLit ||
                    text.length > this.columns() ||
                    text.indexOf("\n") >= 0))
        ) {
            const cells = view.content()
            text = ""
            for (let i = 0; i <= view.width; i++) {
                if (i === view.colonAfter && isColonLit) text += ":"
                if (i < view.width) text += view.font.textOf(cells[i])
            }
        }
        return cutToPacket(text)
    }

    set_message(text: string): void {
        if (text.indexOf(REPLACEMENT_CHARACTER) >= 0) return
        this.show(text)
        this.written()
    }

    protected show(text: string): void {
        putText(this.display.view, text)
    }

    rows(): number {
        return 1
    }

    /** The most characters that can stand still. Clients give a point or a colon a column of its own. */
    columns(): number {
        const { view } = this.display
        const hasPoints = !view.font.isDots && pointsWithin(view)
        return view.width * (hasPoints ? 2 : 1) + (view.colonPart ? 1 : 0)
    }
}
