import * as ds from "@devicescript/core"

type Send = (serviceIndex: number, packet: ds.Packet) => Promise<void>
export type Runtime = typeof ds & { _serverSend: Send }

// Each holds a fiber and two packets. A client asks again when it gets no answer.
const MOST_ANSWERS = 20
// Announcements and events are not asked for again, so they get places of their own.
const MOST_PACKETS = MOST_ANSWERS + 6

let send: Send
let waiting = 0

async function sendWithinLimit(
    serviceIndex: number,
    packet: ds.Packet,
): Promise<void> {
    const isAnswer = !packet.isEvent && packet.serviceCommand !== 0
    if (waiting >= (isAnswer ? MOST_ANSWERS : MOST_PACKETS)) return
    waiting++
    try {
        await send(serviceIndex, packet)
    } finally {
        waiting--
    }
}

/**
 * The runtime sends 50 packets a second and parks the rest on the heap, so a flood of questions or
 * unknown commands would stop the program. This drops the excess, for the control service too.
 */
export function limitWaitingAnswers(): void {
    if (send) return
    send = (ds as Runtime)._serverSend
    ;(ds as Runtime)._serverSend = sendWithinLimit
}
