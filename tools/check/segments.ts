import { UserError } from "../command"
import { partNamed } from "../rig/part-names"
import { TITLES, type Part } from "../rig/picture"
import type { BorrowedDisplay } from "./borrowed"
import { BadAnswer, type Dialogue } from "./dialogue"
import { allOf, faultsOnly, isRight, oneOf, type Findings } from "./findings"
import { diagnoseM5450, M5450_FROZEN } from "./m5450"
import { erraticLeds, strayLeds, takeSightings, wasLit } from "./sightings"
import { diagnoseTM1652, TM1652_FROZEN } from "./tm1652"

export type SegmentPart = Exclude<Part, "hdsp253x">

const PARTS = Object.keys(TITLES).filter(
    part => part !== "hdsp253x",
) as SegmentPart[]
/** Modules of one make. */
const WITHOUT_COLON = ["tsm5052", "ltm8522"]
const FEWEST_CLOCK_DIGITS = 3
const MOST_DIGITS = 6

export const JOINED =
    "This display joins several modules. Give each a roleName, and check them one by one."

export function segmentPartNamed(name: string): SegmentPart | undefined {
    return PARTS.find(part => part === partNamed(name))
}

function askPart(user: Dialogue): Promise<SegmentPart> {
    return user.ask(`Which part is it: ${oneOf(PARTS)}?`, answer => {
        const part = segmentPartNamed(answer)
        if (part) return part
        throw new BadAnswer(
            "Name the part whose start function the program calls.",
        )
    })
}

export async function checkSegments(
    display: BorrowedDisplay,
    user: Dialogue,
    part?: SegmentPart,
): Promise<Findings> {
    if (display.width > MOST_DIGITS) throw new UserError(JOINED)
    const sightings = await takeSightings(display, user)
    user.say("")
    if ("frozen" in sightings) {
        part ??= await askPart(user)
        return faultsOnly(
            (part === "tm1652" ? TM1652_FROZEN : M5450_FROZEN)[
                sightings.frozen
            ],
        )
    }
    const erratic = erraticLeds(sightings)
    if (erratic.length)
        return faultsOnly(
            `No fixed wiring explains ${allOf(erratic)}: each LED lights with one segment and with one digit. If the answers were right, a data, clock or enable wire is loose or on the wrong pin.`,
        )
    const mayHideColon =
        !sightings.hasColon &&
        !wasLit(sightings.colon) &&
        display.width >= FEWEST_CLOCK_DIGITS &&
        !WITHOUT_COLON.includes(`${part}`)
    sightings.hasDarkColon =
        mayHideColon &&
        !(await user.confirm("No colon lit. Is that right for this module?"))
    const stray = strayLeds(sightings)
    if (!stray.length && !sightings.hasDarkColon) return faultsOnly()

    part ??= await askPart(user)
    const findings = await (part === "tm1652"
        ? diagnoseTM1652(sightings, user)
        : diagnoseM5450(part, sightings, user))
    return isRight(findings)
        ? faultsOnly(
              `${allOf(stray)} did not light as described: look at the LED itself, and at its solder joints.`,
          )
        : findings
}
