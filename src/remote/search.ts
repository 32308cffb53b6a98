import { millis, sleep } from "@devicescript/core"
import { DriverError } from "../wire/driver-error"
import { Directory } from "./directory"
import { RemoteService } from "./service"
import { Description, descriptionOf } from "./description"

const TEXT_SUFFIX = "_text"
/** Each new role costs a question, and the runtime sends one packet in this time. */
const PACKET_MS = 20
/** How long a service that does not say its name can hold up a display that has. */
const PATIENCE_MS = 1000

/** A display's services. A numeric one always has `digits`, any other only `text`. */
export interface Found {
    description: Description
    digits: RemoteService
    text: RemoteService
}

let directory: Directory

function beside(service: RemoteService, name: string): RemoteService {
    return directory.services.find(
        other =>
            other.name === name &&
            other.device === service.device &&
            other.isNumeric !== service.isNumeric,
    )
}

function describe(service: RemoteService, name: string): Found {
    let digits = service
    let text = service
    if (service.isNumeric) text = beside(service, name + TEXT_SUFFIX)
    // A numeric part's character screen does not tell its description, so that name stands for both.
    else if (name.endsWith(TEXT_SUFFIX))
        digits = beside(service, name.slice(0, -TEXT_SUFFIX.length))
    else digits = undefined
    const description = descriptionOf(digits ?? text)
    return description && { description, digits, text }
}

/** Waits until a service has come, gone or answered. */
export async function untilNews(): Promise<void> {
    await directory.news.wait()
}

export function isGone(found: Found): boolean {
    return !!(found.digits?.isGone || found.text?.isGone)
}

/** Waits for the display of that name, and of that description if one is given. */
export async function search(
    name: string,
    description: Description,
    timeoutMs: number,
): Promise<Found> {
    if (!directory) directory = new Directory()
    // The time stands still within a fiber's turn.
    await sleep(0)
    const deadline = millis() + timeoutMs
    let patientUntil = Infinity
    const seen: string[] = timeoutMs < Infinity ? [] : undefined
    for (;;) {
        const hasGrown = directory.grow()
        const isComplete = directory.learnNames() && !hasGrown
        if (hasGrown) patientUntil = Infinity
        const isLate = millis() >= deadline
        for (const service of directory.services) {
            if (service.name && seen?.indexOf(service.name) < 0)
                seen.push(service.name)
            if (service.name !== name) continue
            const found = describe(service, name)
            if (
                !found ||
                (description &&
                    JSON.stringify(description) !==
                        JSON.stringify(found.description))
            )
                continue
            // Its other service may be among those that have yet to answer.
            patientUntil = Math.min(patientUntil, millis() + PATIENCE_MS)
            if (isComplete || isLate || millis() >= patientUntil) return found
        }
        if (isLate)
            throw new DriverError(
                `no display named ${name} within ${timeoutMs} ms; saw ${seen.join(", ") || "none"}`,
            )
        let lookAt = deadline
        if (patientUntil > millis()) lookAt = Math.min(lookAt, patientUntil)
        if (hasGrown) await sleep(PACKET_MS)
        else await directory.untilNews(lookAt)
    }
}
