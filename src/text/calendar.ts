// Days are counted from 1 January 1970. Every fourth year is a leap year, which holds until February 2100.

export const DAY_SECONDS = 86400
const THURSDAY = 4

export function isLeapYear(year: number): boolean {
    return year % 4 === 0
}

export function firstOfYear(year: number): number {
    return (year - 1970) * 365 + Math.floor((year - 1969) / 4)
}

/** January is 1, and 13 is that of the next year. */
export function firstOfMonth(year: number, month: number): number {
    const daysBefore = [
        0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365,
    ]
    const leapDays = month > 2 && isLeapYear(year) ? 1 : 0
    return firstOfYear(year) + daysBefore[month - 1] + leapDays
}

export function yearOf(day: number): number {
    const year = 1970 + Math.floor(day / 365)
    return day < firstOfYear(year) ? year - 1 : year
}

export function monthOf(year: number, day: number): number {
    const month = 1 + Math.floor((day - firstOfYear(year)) / 31)
    return day < firstOfMonth(year, month + 1) ? month : month + 1
}

/** Sunday is 0. */
export function weekdayOf(day: number): number {
    // Before 1970 the first remainder is negative.
    return ((day % 7) + 7 + THURSDAY) % 7
}
