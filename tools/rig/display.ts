import type { Module } from "./modules/module"
import type { DisplayView, Matrix, Segments } from "./picture"

/** What a program sees as one display: a module, or several that it has joined. */
export interface Display extends Omit<DisplayView, "picture"> {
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
    }
}

export function pictureOf({ modules }: Display): Segments | Matrix {
    const pictures = modules.map(module => module.picture())
    // Only numeric displays can be joined.
    return (pictures as Segments[]).reduce(sideBySide)
}
