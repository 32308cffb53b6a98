import { URL } from "@devicescript/net"
import { localTime } from "devicescript-led-displays"
import { fetchHeaders } from "./http-head"

/** A router that does not know the time says 1970, or 2000. */
const START_OF_2024 = 1_704_067_200
/** This leaves a year until `localTime` ends. */
const START_OF_2099 = 4_070_908_800

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ")
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334]

/** The seconds since 1970, by a web server's Date header. */
export async function fetchUnixSeconds(address: string): Promise<number> {
    const url = new URL(address)
    if (url.username || url.password)
        console.warn("The URL's login is not sent: a refusal has a Date too.")
    const { date, age } = await fetchHeaders(url, ["date", "age"])
    if (date === undefined) throw new Error("the server sent no Date")
    // A cache repeats an old Date, and says how many seconds ago that was. Of a list, the first counts.
    const now = secondsOf(date) + wholeNumber((age ?? "0").split(",")[0].trim())
    if (!(now >= START_OF_2024 && now < START_OF_2099))
        throw new Error("the server's Date or Age makes no sense")
    return now
}

/** NaN unless the date is like "mon, 21 dec 2026 09:33:31 gmt". */
function secondsOf(date: string): number {
    const day = wholeNumber(date.slice(5, 7))
    const month = MONTHS.indexOf(date.slice(8, 11))
    const year = wholeNumber(date.slice(12, 16))
    const hour = wholeNumber(date.slice(17, 19))
    const minute = wholeNumber(date.slice(20, 22))
    const second = wholeNumber(date.slice(23, 25))
    const isDate = day >= 1 && month >= 0 && year > 1970 && year < 2099
    const isTime = hour < 24 && minute < 60 && second <= 60
    if (!(isDate && isTime && date.slice(25, 29) === " gmt")) return NaN

    const leapDays = Math.idiv(year - (month < 2 ? 1969 : 1968), 4)
    const days = (year - 1970) * 365 + leapDays + DAYS_BEFORE[month] + day - 1
    const midnight = days * 86_400
    // 31 April would pass for 1 May.
    if (localTime(midnight, "UTC").day !== day) return NaN
    return midnight + (hour * 60 + minute) * 60 + second
}

/** NaN unless the text is all digits. */
function wholeNumber(text: string): number {
    for (let i = 0; i < text.length; i++)
        if (!"0123456789".includes(text[i])) return NaN
    return text ? +text : NaN
}
