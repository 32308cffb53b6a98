// The reference: Node's Intl, which knows zones by their history and not by a TZ string.
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"]
const STEP_SECONDS = 30 * 86_400

export const startOf = (year: number) => Date.UTC(year, 0) / 1000

export function clocksOf(timeZone: string) {
    const { format } = new Intl.DateTimeFormat("en-US", {
        timeZone,
        hourCycle: "h23",
        weekday: "short",
        year: "numeric",
        month: "numeric",
        day: "numeric",
        hour: "numeric",
        minute: "numeric",
        second: "numeric",
    })

    function read(unixSeconds: number) {
        const [name, ...numbers] = format(unixSeconds * 1000).split(/\W+/)
        const [month, day, year, hour, minute, second] = numbers.map(Number)
        const weekday = WEEKDAYS.indexOf(name)
        return { year, month, day, weekday, hour, minute, second }
    }

    function offsetAt(unixSeconds: number) {
        const { year, month, day, hour, minute, second } = read(unixSeconds)
        const local = Date.UTC(year, month - 1, day, hour, minute, second)
        return local / 1000 - unixSeconds
    }

    /** The first second of each new offset in a year. */
    function changesIn(year: number) {
        const changes: number[] = []
        const end = startOf(year + 1)
        for (let at = startOf(year); at < end; at += STEP_SECONDS) {
            const offset = offsetAt(at)
            let [before, after] = [at, Math.min(at + STEP_SECONDS, end)]
            if (offsetAt(after) === offset) continue
            while (after - before > 1) {
                const middle = Math.floor((before + after) / 2)
                if (offsetAt(middle) === offset) before = middle
                else after = middle
            }
            changes.push(after)
        }
        return changes
    }

    return { read, offsetAt, changesIn }
}
