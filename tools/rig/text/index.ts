// What the lit cells of a display read as.
import type { Matrix, Message, Segments } from "../picture"
import { readDots } from "./dots"
import { readSegments } from "./segments"

type Unread =
    Omit<Segments, "text"> | Omit<Matrix, "text"> | Omit<Message, "text">

function read(picture: Unread): string {
    const isDark = picture.brightness === 0
    switch (picture.kind) {
        case "segments":
            return isDark
                ? " ".repeat(picture.lit.length)
                : readSegments(picture)
        case "matrix":
            return isDark
                ? " ".repeat(picture.dots.length)
                : readDots(picture.dots)
        case "message":
            return picture.message
    }
}

/** Completes a picture with its `text`. */
export function withText<P extends Unread>(picture: P): P & { text: string } {
    return { ...picture, text: read(picture) }
}
