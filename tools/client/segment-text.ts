// Text for a numeric part that has no character screen.
import { findService } from "../bus/services"
import { colonWrite, segmentsWrite, type Write } from "../bus/writes"
import type { JDBus, JDService } from "../jacdac"
import type { Segments } from "../rig/picture"
import { readPicture } from "../targets/serial/registers"
import { Typesetter } from "../targets/simulator/typeset"

/** One serves the whole process. */
let typesetter: Promise<Typesetter> | undefined
/** Reading a shape takes longer than a pipe has for a line. A reset brings new services. */
const shapes = new WeakMap<JDService, Segments>()

export async function segmentTextWrites(
    bus: JDBus,
    name: string,
    text: Uint8Array,
): Promise<Write[]> {
    const service = await findService(bus, name)
    const shape =
        shapes.get(service) ?? ((await readPicture(service)) as Segments)
    shapes.set(service, shape)
    typesetter ??= Typesetter.start()
    const { cells, colon } = await (await typesetter).layOut(shape, text)
    const digits = segmentsWrite(name, cells)
    if (!shape.colons.length) return [digits]
    // The colon goes out first and comes on last, so that it never splits a number.
    return colon
        ? [digits, colonWrite(name, true)]
        : [colonWrite(name, false), digits]
}
