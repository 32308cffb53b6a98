import { UserError } from "../command"
import { partNamed, PARTS } from "../rig/parts"
import { ownChip } from "../rig/parts/own-chip"
import type { Descriptor, SegmentCheck } from "../rig/parts/part"
import type { BorrowedDisplay } from "./borrowed"
import { BadAnswer, type Dialogue } from "./dialogue"
import { allOf, faultsOnly, isRight, oneOf, type Findings } from "./findings"
import { diagnoseM5450 } from "./m5450"
import {
    erraticLeds,
    strayLeds,
    takeSightings,
    wasLit,
    type Sightings,
} from "./sightings"
import { diagnoseTM1652 } from "./tm1652"

const SEGMENT_PARTS: Descriptor[] = [...PARTS, ownChip].filter(
    ({ check }) => check,
)
const FEWEST_CLOCK_DIGITS = 3
/** Of a part that the library has a driver for. */
const MOST_DIGITS = 6

export const JOINED =
    "This display joins several modules. Give each a roleName, and check them one by one."

function checkOf(part = ""): SegmentCheck | undefined {
    const name = partNamed(part)?.name ?? part.toLowerCase()
    return SEGMENT_PARTS.find(part => part.name === name)?.check
}

function askPart(user: Dialogue): Promise<SegmentCheck> {
    const names = oneOf(SEGMENT_PARTS.map(({ name }) => name))
    return user.ask(`Which part is it: ${names}?`, answer => {
        const check = checkOf(answer)
        if (check) return check
        throw new BadAnswer(
            `Name the part whose start function the program calls, or ${ownChip.name} for startSegmentDisplay.`,
        )
    })
}

async function diagnose(
    check: SegmentCheck,
    sightings: Sightings,
    user: Dialogue,
): Promise<Findings> {
    switch (check.method) {
        case "grids":
            return await diagnoseTM1652(sightings, user)
        case "outputs":
            return await diagnoseM5450(check, sightings, user)
        case "names": {
            const wrong = [
                ...strayLeds(sightings),
                ...(sightings.hasDarkColon ? ["the colon"] : []),
            ]
            return faultsOnly(
                `${allOf(wrong)} did not light as described. ${check.advice}`,
            )
        }
    }
}

/** `part` is any name that may tell what the display is. Otherwise the user is asked, once that matters. */
export async function checkSegments(
    display: BorrowedDisplay,
    user: Dialogue,
    part?: string,
): Promise<Findings> {
    const known = checkOf(part)
    if (!known && display.width > MOST_DIGITS)
        throw new UserError(
            `${JOINED} If it is one chip with a driver of your own, add --own-chip.`,
        )
    const sightings = await takeSightings(display, user)
    user.say("")
    if ("frozen" in sightings) {
        const { frozen } = known ?? (await askPart(user))
        return faultsOnly(frozen[sightings.frozen])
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
        !known?.lacksColon
    sightings.hasDarkColon =
        mayHideColon &&
        !(await user.confirm("No colon lit. Is that right for this module?"))
    const stray = strayLeds(sightings)
    if (!stray.length && !sightings.hasDarkColon) return faultsOnly()

    const findings = await diagnose(
        known ?? (await askPart(user)),
        sightings,
        user,
    )
    return isRight(findings)
        ? faultsOnly(
              `${allOf(stray)} did not light as described: look at the LED itself, and at its solder joints.`,
          )
        : findings
}
