import {
    DAY_SECONDS,
    firstOfMonth,
    firstOfYear,
    isLeapYear,
    monthOf,
    weekdayOf,
    yearOf,
} from "./calendar"
import { Change, readTimeZone, TimeZone } from "./time-zone"

const START_OF_2100 = 4102444800
const DAYS_BEFORE_LEAP_DAY = 59

export interface LocalTime {
    year: number
    /** January is 1. */
    month: number
    /** Of the month, from 1. */
    day: number
    /** Sunday is 0. */
    weekday: number
    hour: number
    minute: number
    second: number
}

function dayOfChange(change: Change, year: number): number {
    const { day, month } = change
    if (day !== undefined) {
        const skips =
            change.skipsLeapDay &&
            day >= DAYS_BEFORE_LEAP_DAY &&
            isLeapYear(year)
        return firstOfYear(year) + day + (skips ? 1 : 0)
    }
    const weekStart =
        change.week === 5
            ? firstOfMonth(year, month + 1) - 7
            : firstOfMonth(year, month) + (change.week - 1) * 7
    return weekStart + ((change.weekday - weekdayOf(weekStart) + 7) % 7)
}

/** When this change last took place. */
function latest(change: Change, unixSeconds: number): number {
    // Next year's change can fall into the last days of this one.
    const nextYear = yearOf(Math.floor(unixSeconds / DAY_SECONDS)) + 1
    for (let year = nextYear; ; year--) {
        const at = dayOfChange(change, year) * DAY_SECONDS + change.time
        if (at <= unixSeconds) return at
    }
}

function offsetAt(zone: TimeZone, unixSeconds: number): number {
    const { summer } = zone
    // A summer time that starts as the last one ends lasts all year.
    const isSummer =
        summer &&
        latest(summer.start, unixSeconds) >= latest(summer.end, unixSeconds)
    return isSummer ? summer.offset : zone.offset
}

/**
 * The date and time on a zone's clocks, with its summer time. It reads the zone anew at each call,
 * so once a second is often enough.
 *
 * @param unixSeconds since 1970 began in UTC, up to the end of 2099
 * @param zone a POSIX TZ string, such as `CET-1CEST,M3.5.0,M10.5.0/3` or `<+0545>-5:45`
 */
export function localTime(unixSeconds: number, zone: string): LocalTime {
    const isInRange = unixSeconds >= 0 && unixSeconds < START_OF_2100
    if (typeof unixSeconds !== "number" || !isInRange)
        throw new RangeError(
            `unixSeconds must be seconds from 1970 to 2099, not ${unixSeconds}`,
        )
    const local =
        Math.floor(unixSeconds) + offsetAt(readTimeZone(zone), unixSeconds)
    // From 2038 on `local` is too large for `%`, which has 32 bits.
    const day = Math.floor(local / DAY_SECONDS)
    const seconds = local - day * DAY_SECONDS
    const year = yearOf(day)
    const month = monthOf(year, day)
    return {
        year,
        month,
        day: day - firstOfMonth(year, month) + 1,
        weekday: weekdayOf(day),
        hour: Math.idiv(seconds, 3600),
        minute: Math.idiv(seconds, 60) % 60,
        second: seconds % 60,
    }
}
