import type { Module } from "./module"
import { descriptorOf, titleOf } from "./parts"
import type { DisplayView, Matrix, Segments } from "./picture"

/** What a program sees as one display: a module, or several that it has joined. */
export interface Display extends Pick<
    DisplayView,
    "name" | "part" | "services" | "members"
> {
    modules: Module[]
}

function sideBySide(left: Segments, right: Segments): Segments {
    return {
        kind: "segments",
        text: left.text + right.text,
        lit: [...left.lit, ...right.lit],
        points: [...left.points, ...right.points],
        colons: [
            ...left.colons,
            ...right.colons.map(({ after, lit }) => ({
                after: left.lit.length + after,
                lit,
            })),
        ],
        outputs: [],
        brightness: Math.max(left.brightness, right.brightness),
        turned: left.turned && right.turned,
    }
}

export function pictureOf({ modules }: Display): Segments | Matrix {
    const pictures = modules.map(module => module.picture())
    // Only numeric displays can be joined.
    return (pictures as Segments[]).reduce(sideBySide)
}

export function viewOf(display: Display): DisplayView {
    const { modules, ...facts } = display
    return {
        ...facts,
        title: titleOf(display),
        colour: descriptorOf(modules[0].wiring.part).colour,
        lacksModel: modules.some(({ chips }) => !chips.length) || undefined,
        lacksDimmer: modules.every(module => module.lacksDimmer) || undefined,
        picture: pictureOf(display),
    }
}
