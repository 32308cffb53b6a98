/** Returns `value`, or throws a RangeError that names the option or argument. */
export function checkInteger(
    name: string,
    value: number,
    min: number,
    max: number,
): number {
    if (value !== (value | 0) || value < min || value > max)
        throw new RangeError(
            `${name} must be a whole number from ${min} to ${max}, not ${value}`,
        )
    return value
}

/** Returns `list` if it is an array of an allowed length. */
export function checkLength<T>(
    name: string,
    list: T[],
    min: number,
    max: number,
): T[] {
    if (!Array.isArray(list) || list.length < min || list.length > max) {
        const count = min === max ? min : `${min} to ${max}`
        throw new RangeError(`${name} must be a list of ${count} entries`)
    }
    return list
}

/** Returns `list` if its entries are different numbers from 1 to `max`. */
export function checkDistinct(
    name: string,
    list: number[],
    max: number,
): number[] {
    for (let i = 0; i < list.length; i++)
        if (list.indexOf(checkInteger(name, list[i], 1, max)) < i)
            throw new RangeError(`${name} lists ${list[i]} twice`)
    return list
}

// Twenty steps of 0.05 add up to a little over 1.
const LEVEL_TOLERANCE = 1e-6

export function checkBrightness(level: number): number {
    if (typeof level === "number") {
        if (Math.abs(level) <= LEVEL_TOLERANCE) return 0
        if (Math.abs(level - 1) <= LEVEL_TOLERANCE) return 1
        if (level > 0 && level < 1) return level
    }
    throw new RangeError(`brightness must be from 0 to 1, not ${level}`)
}

/** A list of bytes as a buffer. Throws an error that names it if it is too long or holds anything else. */
export function checkBytes(
    name: string,
    list: Buffer | number[],
    longest: number,
    highest = 0xff,
): Buffer {
    if (typeof list !== "object" || !(list?.length <= longest))
        throw new RangeError(`${name} must be a list of up to ${longest} bytes`)
    if (list instanceof Buffer && highest === 0xff) return list
    for (let i = 0; i < list.length; i++)
        checkInteger(name, list[i], 0, highest)
    return Buffer.from(list)
}
