// One descriptor for each part. The probes, the views, `check` and wiring files all read them.
import type { DisplayView } from "../picture"
import { hdsp253x } from "./hdsp253x"
import { ltm8522 } from "./ltm8522"
import { m5450 } from "./m5450"
import { m5481 } from "./m5481"
import { ownChip } from "./own-chip"
import type { Descriptor, Part } from "./part"
import { tm1652 } from "./tm1652"
import { tsm5052 } from "./tsm5052"

export type { Part, PinOption, Schema } from "./part"

const BUILT_IN = [tsm5052, ltm8522, m5481, m5450, tm1652, hdsp253x]

export const PARTS: Part[] = BUILT_IN
const DESCRIPTORS: Descriptor[] = [...PARTS, ownChip]

/** The wiring of any part, told apart by `part`. */
export type ModuleWiring = Parameters<
    ((typeof BUILT_IN)[number] | typeof ownChip)["build"]
>[0]

/** Takes `ltm8522`, `LTM-8522G` and `HDSP-2531` alike. */
export function partNamed(name: string): Part | undefined {
    const plain = name.toLowerCase().replace(/[\p{Dash}\s]/gu, "")
    return PARTS.find(({ spellings }) => spellings.test(plain))
}

const find = (part: string): Descriptor | undefined =>
    DESCRIPTORS.find(({ name }) => name === part)

export function descriptorOf(part: string): Descriptor {
    const descriptor = find(part)
    if (descriptor) return descriptor
    const known = DESCRIPTORS.map(({ name }) => name).join(", ")
    throw new RangeError(
        `No descriptor is for the part "${part}". There are ${known}.`,
    )
}

type Named = Pick<DisplayView, "name" | "part">

/** `meter (LTM-8522G)`, or just `LTM-8522G` for a display that is named after its part. */
export function titleOf({ name, part }: Named): string {
    if (part === undefined || part === name)
        return PARTS.find(part => part.name === name)?.title ?? name
    return `${name} (${find(part)?.title ?? part})`
}

/** A board does not say what its parts are, but the ready firmware names each display after its part. */
export function looksOf(display: Named): Pick<DisplayView, "title" | "colour"> {
    const colour = find(display.part ?? display.name)?.colour ?? "red"
    return { title: titleOf(display), colour }
}
