/** Gives a whole number from 0 up to, and not including, `limit`. */
export type Random = (limit: number) => number

/** A linear congruential generator, of which only the well-mixed high bits are used. */
export function seededRandom(seed: number): Random {
    let state = seed
    return limit => {
        state = (Math.imul(state, 1664525) + 1013904223) >>> 0
        return Math.floor((state / 2 ** 32) * limit)
    }
}
