// Options that are lists of numbers from 1.
import { checkDistinct, checkLength } from "../checks"
import { ALL_POINTS } from "../text/font"

/** A list of different numbers from 1, as bytes from 0. It defaults to counting up. */
export function order(
    name: string,
    list: number[],
    fewest: number,
    most: number,
    highest: number,
): Buffer {
    if (list !== undefined)
        checkDistinct(name, checkLength(name, list, fewest, most), highest)
    const bytes = Buffer.alloc(list?.length ?? fewest)
    for (let i = 0; i < bytes.length; i++) bytes[i] = list ? list[i] - 1 : i
    return bytes
}

/** The set of points that the option `points` stands for. */
export function pointsOf(option: boolean | number[], digits: number): number {
    let points = ALL_POINTS << digits
    if (typeof option !== "object") return option ? ALL_POINTS : points
    const listed = order("points", option, 0, digits, digits)
    for (let i = 0; i < listed.length; i++) points |= 1 << listed[i]
    return points
}
