import * as ds from "@devicescript/core"

type Send = (serviceIndex: number, packet: ds.Packet) => Promise<void>
export type Runtime = typeof ds & { _serverSend: Send }

// Each holds a fiber and two packets. A client asks again when it gets no answer.
const MOST_ANSWERS = 20
// A long one also holds its text, and the heap is fullest while long texts show.
const MOST_LONG_ANSWERS = 6
const LONG_BYTES = 48
// Announcements and events are not asked for again, so they get places of their own.
const MOST_PACKETS = MOST_ANSWERS + 6

let send: Send
let waiting: ds.Fiber[]

/** A fiber that is terminated runs no `finally`. Its place is freed once it is the oldest. */
function dropIfTerminated(): void {
    try {
        // This throws for a fiber that has ended.
        if (waiting[0].id) return
    } catch {
        waiting.insert(0, -1)
    }
}

async function sendWithinLimit(
    serviceIndex: number,
    packet: ds.Packet,
): Promise<void> {
    const isAnswer = !packet.isEvent && packet.serviceCommand !== 0
    if (waiting.length) dropIfTerminated()
    const isLong = packet.payload.length > LONG_BYTES
    const mostAnswers = isLong ? MOST_LONG_ANSWERS : MOST_ANSWERS
    if (waiting.length >= (isAnswer ? mostAnswers : MOST_PACKETS)) return
    const fiber = ds.Fiber.self()
    waiting.push(fiber)
    try {
        await send(serviceIndex, packet)
    } finally {
        waiting.insert(waiting.indexOf(fiber), -1)
    }
}

/**
 * The runtime sends 50 packets a second and parks the rest on the heap, so a flood of questions or
 * unknown commands would stop the program. This drops the excess, for the control service too.
 */
export function limitWaitingAnswers(): void {
    if (send) return
    waiting = []
    send = (ds as Runtime)._serverSend
    ;(ds as Runtime)._serverSend = sendWithinLimit
}
