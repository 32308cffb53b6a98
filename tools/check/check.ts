import type { Where } from "../bench/attach"
import { withCrashReport } from "../bench/crash-report"
import { deliverToModel } from "../bench/deliver"
import { findDisplay } from "../bench/find-display"
import { beforeEnding } from "../bench/lifetime"
import { withBench } from "../bench/with-bench"
import { UserError } from "../command"
import type { JDBus } from "../jacdac"
import { printable } from "../printable"
import { ownChip } from "../rig/parts/own-chip"
import type { DisplayView } from "../rig/picture"
import { drawDisplay } from "../views/terminal/drawing"
import { BorrowedDisplay } from "./borrowed"
import { Dialogue } from "./dialogue"
import { faultsOnly, isRight, type Findings } from "./findings"
import { checkHdsp } from "./hdsp253x"
import { checkSegments, JOINED } from "./segments"
import { verdictOn } from "./verdict"

const LINK_FAILING =
    "The firmware reports that its link to the chip is failing. Look at the SC16IS750's SDA, SCL and address straps, or at the Jacdac Serial server."

async function examine(
    display: BorrowedDisplay,
    user: Dialogue,
    partOrName: string,
): Promise<Findings> {
    if (await display.isLinkFailing()) return faultsOnly(LINK_FAILING)
    // The ready firmware names each display after its part.
    return await (display.hasSegments
        ? checkSegments(display, user, partOrName)
        : checkHdsp(display, user))
}

/** Leads the user through the check of one display, and returns whether it is right. */
export async function checkDisplay(
    bus: JDBus,
    { name, part, services }: Pick<DisplayView, "name" | "part" | "services">,
    user: Dialogue,
): Promise<boolean> {
    if (part === "joined") throw new UserError(JOINED)
    if ((services.digits ?? services.text) === undefined)
        throw new UserError(`${printable(name)} has no digits to check.`)
    const display = await BorrowedDisplay.borrow(bus, services)
    const forget = beforeEnding(() => display.giveBack())
    try {
        const findings = await examine(display, user, part ?? name)
        user.say("", ...verdictOn(findings))
        return isRight(findings)
    } finally {
        await display.giveBack().finally(forget)
    }
}

export interface CheckOptions extends Where {
    /** A board does not tell that a display is one of `startSegmentDisplay`. */
    ownChip?: boolean
}

/** Checks a display of the board or the bench, with the user at standard input and output. */
export function check(
    name: string,
    { ownChip: isOwnChip, ...where }: CheckOptions,
): Promise<boolean> {
    return withBench(where, async ({ bus, source, look }) => {
        const display = await withCrashReport(look, () =>
            findDisplay(name, look),
        )
        // The bench's user has no display to look at.
        const drawModel = async (): Promise<string[]> => {
            const { picture } = await deliverToModel(bus, display.name, [])
            return [
                "The bench lights:",
                ...drawDisplay({ ...display, picture }).slice(1),
            ]
        }
        const user = new Dialogue(
            process.stdin,
            process.stdout,
            source === "registers" ? undefined : drawModel,
        )
        const part = display.part ?? (isOwnChip ? ownChip.name : undefined)
        return await checkDisplay(bus, { ...display, part }, user).finally(() =>
            user.close(),
        )
    })
}
