import { UserError } from "../command"
import { partNamed, PARTS, type Part } from "../rig/parts"
import type { BorrowedDisplay } from "./borrowed"
import { BadAnswer, type Dialogue } from "./dialogue"
import { allOf, faultsOnly, isRight, oneOf, type Findings } from "./findings"
import { diagnoseM5450 } from "./m5450"
import { erraticLeds, strayLeds, takeSightings, wasLit } from "./sightings"
import { diagnoseTM1652 } from "./tm1652"

type SegmentPart = Part & Required<Pick<Part, "check">>

const SEGMENT_PARTS = PARTS.filter((part): part is SegmentPart => !!part.check)
const FEWEST_CLOCK_DIGITS = 3
const MOST_DIGITS = 6

export const JOINED =
    "This display joins several modules. Give each a roleName, and check them one by one."

export function segmentPartNamed(name: string): SegmentPart | undefined {
    return SEGMENT_PARTS.find(part => part === partNamed(name))
}

function askPart(user: Dialogue): Promise<SegmentPart> {
    return user.ask(
        `Which part is it: ${oneOf(SEGMENT_PARTS.map(({ name }) => name))}?`,
        answer => {
            const part = segmentPartNamed(answer)
            if (part) return part
            throw new BadAnswer(
                "Name the part whose start function the program calls.",
            )
        },
    )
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
        return faultsOnly(part.check.frozen[sightings.frozen])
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
        !part?.check.lacksColon
    sightings.hasDarkColon =
        mayHideColon &&
        !(await user.confirm("No colon lit. Is that right for this module?"))
    const stray = strayLeds(sightings)
    if (!stray.length && !sightings.hasDarkColon) return faultsOnly()

    part ??= await askPart(user)
    const findings = await (part.check.method === "grids"
        ? diagnoseTM1652(sightings, user)
        : diagnoseM5450(part.check, sightings, user))
    return isRight(findings)
        ? faultsOnly(
              `${allOf(stray)} did not light as described: look at the LED itself, and at its solder joints.`,
          )
        : findings
}
