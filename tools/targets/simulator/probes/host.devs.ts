// How the probes reach the bench. The topics are those of toolchain/vm-worker.mjs.
import * as ds from "@devicescript/core"

// Declared asynchronous, but it never yields, and a pin write cannot wait.
type SyncDs = { _twinMessage(topic: string, data: Buffer): void }
const send = (ds as unknown as SyncDs)._twinMessage

const MAILBOX_BYTES = 1024
const MARK_BYTES = 16

/** The bench writes its answers here: a u16 length, then JSON. */
const mailbox = Buffer.alloc(MAILBOX_BYTES)
const modeMessage = Buffer.alloc(2)

function openMailbox(): void {
    const mark = Buffer.alloc(MARK_BYTES)
    for (let i = 0; i < MARK_BYTES; i++) {
        mark[i] = Math.randomInt(0xff)
        mailbox[i] = mark[i] ^ 0xff
    }
    send("led-displays mailbox", mark)
}
openMailbox()

let modeWatchers: ((net: number) => void)[]

export function beforeEachMode(watcher: (net: number) => void): void {
    if (!modeWatchers) modeWatchers = []
    modeWatchers.push(watcher)
}

/** Not JSON: a display update makes hundreds of writes, and the VM allows 131,072 steps between yields. */
export function noteMode(net: number, mode: ds.GPIOMode): void {
    if (modeWatchers) for (const watcher of modeWatchers) watcher(net)
    modeMessage[0] = net
    modeMessage[1] = mode
    send("led-displays note", modeMessage)
}

/** Not JSON: three copies of a UART's samples in hex would not fit a heap that is nearly full. */
export function shiftOut(samples: Buffer): void {
    send("led-displays question", samples)
}

export function note(message: object): void {
    send("led-displays note", Buffer.from(JSON.stringify(message)))
}

export function ask<Answer>(question: object): Answer {
    send("led-displays question", Buffer.from(JSON.stringify(question)))
    return JSON.parse(mailbox.slice(2, 2 + mailbox.getAt(0, "u16")).toString())
}
