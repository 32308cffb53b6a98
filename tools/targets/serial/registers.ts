import { namedServices, readRegister } from "../../bus/services"
import { decodeBrightness } from "../../bus/writes"
import {
    CharacterScreenReg,
    SevenSegmentDisplayReg,
    SRV_CHARACTER_SCREEN,
    SRV_SEVEN_SEGMENT_DISPLAY,
    SystemReg,
    type JDBus,
    type JDService,
} from "../../jacdac"
import { looksOf } from "../../rig/parts"
import type { DisplayView, Picture } from "../../rig/picture"
import { withText } from "../../rig/text"

const ANSWER_MS = 2000
const SCREEN_SUFFIX = /_(text|notice)$/

export interface ServedDisplay extends Omit<DisplayView, "picture"> {
    /** The one that is named `name`. */
    service: JDService
}

/** The displays on a bus, as far as their names are known. A service with a suffix belongs to the one without. */
export function servedDisplays(bus: JDBus): ServedDisplay[] {
    const named = namedServices(bus)
    const ifServed = (name: string): string | undefined =>
        named.has(name) ? name : undefined
    const belongsToAnother = (name: string): boolean =>
        SCREEN_SUFFIX.test(name) && named.has(name.replace(SCREEN_SUFFIX, ""))
    return [...named].flatMap(([name, service]): ServedDisplay[] => {
        const hasDigits = service.serviceClass === SRV_SEVEN_SEGMENT_DISPLAY
        const isScreen = service.serviceClass === SRV_CHARACTER_SCREEN
        if (!hasDigits && (!isScreen || belongsToAnother(name))) return []
        const services = {
            ...(hasDigits
                ? { digits: name, text: ifServed(`${name}_text`) }
                : { text: name, dots: ifServed(`${name}_dots`) }),
            blink: ifServed(`${name}_blink`),
            notice: ifServed(`${name}_notice`),
            selfTest: ifServed(`${name}_selftest`),
        }
        return [{ name, ...looksOf({ name }), service, services }]
    })
}

/** What a display shows, by its own account. */
export async function readPicture(
    service: JDService,
    cancel?: AbortSignal,
): Promise<Picture> {
    const read = (code: number): Promise<Uint8Array> =>
        readRegister(service, code, ANSWER_MS, cancel)
    const readOnce = async (code: number): Promise<number> =>
        (service.register(code).data ?? (await read(code)))[0]
    const value = await read(SystemReg.Value)
    const brightness = decodeBrightness(await read(SystemReg.Intensity))
    if (service.serviceClass !== SRV_SEVEN_SEGMENT_DISPLAY) {
        const message = new TextDecoder().decode(value)
        return withText({
            kind: "message",
            message,
            width: await readOnce(CharacterScreenReg.Columns),
            brightness,
        })
    }
    const lit = [...value]
    // Older firmware has no such hint, so nothing waits for it. Its answer comes before the next.
    const variant = service.register(SystemReg.ClientVariant)
    if (!variant.data) await variant.sendGetAsync()
    const hasPoints = await readOnce(SevenSegmentDisplayReg.DecimalPoint)
    const [colon] = await read(SevenSegmentDisplayReg.DoubleDots)
    const hint = new URLSearchParams(new TextDecoder().decode(variant.data))
    const points = Number(hint.get("points") ?? (hasPoints ? -1 : 0))
    const after = Number(
        hint.get("colonAfter") ?? (colon ? lit.length >> 1 : NaN),
    )
    return withText({
        kind: "segments",
        lit,
        points: lit.map((_, digit) => ((points >> digit) & 1 ? "low" : "none")),
        colons: Number.isInteger(after)
            ? [{ after, lit: [colon > 0, colon > 0] }]
            : [],
        outputs: [],
        brightness,
    })
}
