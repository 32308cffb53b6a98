import { ALL_POINTS } from "../text/font"
import { LARGEST_PAYLOAD, RemoteService, textOf } from "./service"

const CLIENT_VARIANT = 0x009
const DIGIT_COUNT = 0x180
const DECIMAL_POINT = 0x181
const COLUMNS = 0x181

/** What a client must know of a display to lay things out as it would itself. */
export interface Description {
    isNumeric: boolean
    width: number
    /** A set of points, as in a `Geometry`. */
    points?: number
    /** How many digits stand left of the colon, if there is one. */
    colonAfter?: number
}

/** A whole number out of a query string such as `points=2&colonAfter=2`. */
function parameter(query: string, name: string): number {
    for (const pair of query.split("&"))
        if (pair.startsWith(`${name}=`)) {
            const value = parseInt(pair.slice(name.length + 1))
            if (value === (value | 0)) return value
        }
    return undefined
}

/** Undefined until the service has answered, and for one without cells. */
export function descriptionOf(service: RemoteService): Description {
    const { isNumeric } = service
    const cells = service.constant(isNumeric ? DIGIT_COUNT : COLUMNS)?.[0]
    const width = Math.min(cells ?? 0, LARGEST_PAYLOAD)
    if (!isNumeric) return width ? { isNumeric, width } : undefined
    const hasPoints = service.constant(DECIMAL_POINT, true)
    // The standard registers tell neither where a colon is, nor of points on only some digits.
    const variant = service.constant(CLIENT_VARIANT, true)
    if (!width || !hasPoints || !variant) return undefined
    const hints = textOf(variant)
    const points = parameter(hints, "points") ?? (hasPoints[0] ? ALL_POINTS : 0)
    return {
        isNumeric,
        width,
        points: width < 32 ? points | (ALL_POINTS << width) : points,
        colonAfter: parameter(hints, "colonAfter"),
    }
}
