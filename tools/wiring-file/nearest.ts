/** How many characters have to be added, dropped or changed to make one text of the other. */
function distance(from: string, to: string): number {
    let row = Array.from({ length: to.length + 1 }, (_, length) => length)
    for (let i = 0; i < from.length; i++) {
        const next = [i + 1]
        for (let j = 0; j < to.length; j++) {
            const change = row[j] + (from[i] === to[j] ? 0 : 1)
            next.push(Math.min(change, row[j + 1] + 1, next[j] + 1))
        }
        row = next
    }
    return row[to.length]
}

/** The remedy for an unknown word: the nearest known one, and then all of them. */
export function knownInstead(word: string, known: string[]): string {
    const away = (other: string): number =>
        distance(word.toLowerCase(), other.toLowerCase())
    const [nearest] = known.toSorted((a, b) => away(a) - away(b))
    return `The nearest is "${nearest}". Known are: ${known.join(", ")}.`
}
