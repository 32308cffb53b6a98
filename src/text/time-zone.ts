// Reads a POSIX TZ string, with RFC 8536's wider range for the time of a change.

const HOUR = 3600
const USUAL_CHANGE_TIME = 2 * HOUR
const LARGEST_OFFSET_HOURS = 24
const LARGEST_CHANGE_HOURS = 167
const SHORTEST_NAME = 3
const LONGEST_ZONE = 100

const DIGITS = "0123456789"
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

/** When the clocks change in each year. It has either the first three or `day`. */
export interface Change {
    month?: number
    /** 1 to 4, or 5 for the last. */
    week?: number
    weekday?: number
    /** Since 1 January. */
    day?: number
    /** Whether `day` counts as if there were no 29 February. */
    skipsLeapDay?: boolean
    /** In seconds from that day's midnight UTC. It may lie days before or after. */
    time?: number
}

/** Offsets are in seconds east of UTC. Ireland's "summer time" is its winter, and lies behind. */
export interface TimeZone {
    offset: number
    summer?: { offset: number; start: Change; end: Change }
}

function unreadable(zone: string): RangeError {
    return new RangeError(
        "zone must be a POSIX TZ string, such as UTC0 or CET-1CEST,M3.5.0,M10.5.0/3, " +
            `not "${`${zone}`.slice(0, LONGEST_ZONE)}". ` +
            "Yours is the last line of /usr/share/zoneinfo/AREA/CITY on Linux or macOS.",
    )
}

/** A cursor that throws at whatever it does not expect. */
class ZoneReader {
    private at = 0

    constructor(private text: string) {}

    zone(): TimeZone {
        const offset = this.nameAndOffset(undefined)
        if (this.at === this.text.length) return { offset }
        // POSIX leaves open when a zone without rules changes, and a guess would show wrong times.
        const summerOffset = this.nameAndOffset(offset + HOUR)
        const start = this.change(offset)
        const end = this.change(summerOffset)
        this.check(this.at === this.text.length)
        return { offset, summer: { offset: summerOffset, start, end } }
    }

    /** Such as CET-1 or <+0545>-5:45, where the offset counts westwards. */
    private nameAndOffset(usualOffset: number): number {
        const isQuoted = this.take("<")
        const name = this.takeRun(isQuoted ? `${LETTERS}${DIGITS}+-` : LETTERS)
        this.check(name.length >= SHORTEST_NAME)
        if (isQuoted) this.check(this.take(">"))
        if (usualOffset !== undefined && this.text[this.at] === ",")
            return usualOffset
        return -this.seconds(LARGEST_OFFSET_HOURS)
    }

    /** Such as ,M10.5.0/3 or ,J80 or ,79/-1, on clocks that have this offset until then. */
    private change(offset: number): Change {
        this.check(this.take(","))
        const change = this.date()
        const time = this.take("/")
            ? this.seconds(LARGEST_CHANGE_HOURS)
            : USUAL_CHANGE_TIME
        change.time = time - offset
        return change
    }

    private date(): Change {
        if (this.take("J"))
            return { day: this.number(1, 365) - 1, skipsLeapDay: true }
        if (!this.take("M")) return { day: this.number(0, 365) }
        const month = this.number(1, 12)
        this.check(this.take("."))
        const week = this.number(1, 5)
        this.check(this.take("."))
        return { month, week, weekday: this.number(0, 6) }
    }

    /** Hours with a sign, and perhaps minutes and seconds. */
    private seconds(mostHours: number): number {
        const isNegative = !this.take("+") && this.take("-")
        let seconds = this.number(0, mostHours) * HOUR
        if (this.take(":")) seconds += this.number(0, 59) * 60
        if (this.take(":")) seconds += this.number(0, 59)
        return isNegative ? -seconds : seconds
    }

    private number(min: number, max: number): number {
        const digits = this.takeRun(DIGITS)
        const number = +digits
        this.check(digits !== "" && number >= min && number <= max)
        return number
    }

    private takeRun(characters: string): string {
        const { text } = this
        const start = this.at
        let end = start
        while (end < text.length && characters.indexOf(text[end]) >= 0) end++
        this.at = end
        return text.slice(start, end)
    }

    private take(character: string): boolean {
        if (this.text[this.at] !== character) return false
        this.at++
        return true
    }

    private check(isRight: boolean): void {
        if (!isRight) throw unreadable(this.text)
    }
}

/** Throws a RangeError that says where to find the right string. */
export function readTimeZone(zone: string): TimeZone {
    if (typeof zone !== "string" || zone.length > LONGEST_ZONE)
        throw unreadable(zone)
    // POSIX wants an offset even here, but every system takes this one without.
    return zone === "UTC" ? { offset: 0 } : new ZoneReader(zone).zone()
}
