// DeviceScript's `URL` leaves %40 as it is, and takes a part of a password with @ or / for the host.

const PERCENT = 0x25

/**
 * Takes the login out of `scheme://USER:PASSWORD@HOST`. A user or password that is given beside the
 * URL counts instead. Each is empty if there is none.
 */
export function takeLogin(given: {
    url: string
    user: string
    password: string
}): { address: string; user: Buffer; password: Buffer } {
    const { url } = given
    const start = url.indexOf("://") + 3
    const end = url.lastIndexOf("@")
    const hasLogin = end >= 0
    if (hasLogin && (start < 3 || start > end))
        throw new Error("a login is written mqtt://USER:PASSWORD@HOST")
    const login = hasLogin ? url.slice(start, end) : ""
    const user = login.split(":")[0]
    return {
        address: hasLogin ? url.slice(0, start) + url.slice(end + 1) : url,
        user: either(given.user, user, "user"),
        password: either(
            given.password,
            login.slice(user.length + 1),
            "password",
        ),
    }
}

function either(given: string, inUrl: string, what: string): Buffer {
    if (!given) return unescaped(inUrl)
    if (inUrl) console.warn(`The URL's ${what} gives way to the setting.`)
    return Buffer.from(given)
}

/** %40 is the byte 0x40. Any other % stands for itself. */
function unescaped(text: string): Buffer {
    const escaped = Buffer.from(text)
    const bytes: number[] = []
    for (let at = 0; at < escaped.length; at++) {
        const code = hexDigit(escaped[at + 1]) * 16 + hexDigit(escaped[at + 2])
        const isEscape = escaped[at] === PERCENT && code >= 0
        bytes.push(isEscape ? code : escaped[at])
        if (isEscape) at += 2
    }
    return Buffer.from(bytes)
}

/** NaN for any other byte. */
function hexDigit(byte: number | undefined): number {
    const character = String.fromCharCode(byte ?? 0x20).toLowerCase()
    const value = "0123456789abcdef".indexOf(character)
    return value < 0 ? NaN : value
}
