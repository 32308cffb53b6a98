import { UserError } from "../command"
import { DASHBOARD_URL } from "./ports"

const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/

function webUrl(text: string): URL | undefined {
    const url = URL.canParse(text) ? new URL(text) : undefined
    return url && /^https?:$/.test(url.protocol) ? url : undefined
}

/** The origin of an address that the user gave, as a browser would send it. */
export function parseOrigin(text: string): string {
    const url = webUrl(text)
    if (!url || url.hostname.includes("*"))
        throw new UserError(
            `${JSON.stringify(text)} is no origin. Name one site, such as https://example.org.`,
        )
    return url.origin
}

/** A browser always says which page opens a WebSocket; other programs say nothing. */
export function isAdmitted(
    origin: string | undefined,
    allowed: string[],
): boolean {
    if (origin === undefined) return true
    const url = webUrl(origin)
    if (url?.origin !== origin) return false
    return (
        LOOPBACK_HOST.test(url.hostname) ||
        origin === new URL(DASHBOARD_URL).origin ||
        allowed.includes(origin)
    )
}
