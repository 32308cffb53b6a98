// What the lit cells of a display read as.
import type { Unread } from "../picture"
import { readDots } from "./dots"
import { OwnCharacters } from "./own-characters"
import { readSegments } from "./segments"

function read(picture: Unread, own: OwnCharacters): string {
    const isDark = picture.brightness === 0
    switch (picture.kind) {
        case "segments":
            return isDark
                ? " ".repeat(picture.lit.length)
                : readSegments(picture, own)
        case "matrix":
            return isDark
                ? " ".repeat(picture.dots.length)
                : readDots(picture.dots, own)
        case "message":
            return picture.message
    }
}

/** Completes a picture with its `text`. */
export function withText<P extends Unread>(
    picture: P,
    own = new OwnCharacters(),
): P & { text: string } {
    return { ...picture, text: read(picture, own) }
}
