import { sideBySide, type Digits } from "./digits"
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

export function pictureOf({ modules }: Display): Segments | Matrix {
    const pictures = modules.map(module => module.picture())
    if (pictures.length === 1) return pictures[0]
    return {
        // Only numeric displays can be joined.
        ...(pictures as Digits[]).reduce(sideBySide),
        text: pictures.map(({ text }) => text).join(""),
    }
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
