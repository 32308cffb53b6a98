import type { IncomingMessage } from "node:http"
import { json } from "node:stream/consumers"
import type { InputRequest } from "../../rig/peripheral"

const MOST_BYTES = 4096

/** The body of a POST to `/input`, if it is one. No form can send JSON, and a script of another site has to ask first. */
export async function readInputRequest(
    request: IncomingMessage,
): Promise<InputRequest | undefined> {
    const { "content-type": type, "content-length": length } = request.headers
    const isJson = type?.split(";")[0] === "application/json"
    if (!isJson || !(Number(length) <= MOST_BYTES)) return undefined
    const body = await json(request).catch(() => undefined)
    const { name, value, steps } = (body ?? {}) as Record<string, unknown>
    if (typeof name !== "string") return undefined
    if (value !== undefined && typeof value !== "string") return undefined
    if (steps !== undefined && !Number.isSafeInteger(steps)) return undefined
    return { name, value, steps: steps as number | undefined }
}
