import type { Session, Where } from "../bench/attach"
import { withCrashReport } from "../bench/crash-report"
import { deliverToModel } from "../bench/deliver"
import { recordWrites } from "../bench/record"
import { withBench } from "../bench/with-bench"
import { fitDecimal } from "../bus/decimals"
import { findService } from "../bus/services"
import { mainService, noticeWrite, type Write } from "../bus/writes"
import { UserError } from "../command"
import { printable } from "../printable"
import { NO_DIMMER, type Picture } from "../rig/picture"
import type { Outcome } from "../rig/recording"
import { TIME_NOTES } from "../rig/vcd"
import { readPicture } from "../targets/serial/registers"
import { ConnectedBoard } from "./connect"
import type { ConnectedDisplay } from "./display"
import { textJob, typedJob } from "./jobs"
import { NoticeQueue } from "./notices"
import { showLines } from "./pipe"
import { printDisplay, saveWaveform } from "./report"
import type { Job } from "./sender"

export interface ShowRequest extends Where {
    name: string
    /** Without it, the content stays. */
    text?: string
    /** No text is taken for a number. */
    isText?: boolean
    stdin?: boolean
    notify?: boolean
    brightness?: number
    blink?: boolean
    selfTest?: boolean
    json?: boolean
    vcd?: string
}

function noticeText(
    { view }: ConnectedDisplay,
    { isText }: ShowRequest,
    typed: string,
): string {
    return isText ? typed : fitDecimal(view.picture, typed, true)
}

function jobFor(
    display: ConnectedDisplay,
    request: ShowRequest,
    typed: string,
): Job {
    if (request.notify)
        return ({ services }) => [
            noticeWrite(services, noticeText(display, request, typed)),
        ]
    return (request.isText ? textJob : typedJob)(display.session, typed)
}

function showInput(
    display: ConnectedDisplay,
    request: ShowRequest,
): Promise<void> {
    mainService(display.view.services)
    const notices = new NoticeQueue(display)
    return showLines(process.stdin, display, line =>
        request.notify
            ? notices.add(noticeText(display, request, line))
            : display.sender.put("content", jobFor(display, request, line)),
    )
}

async function writeToBoard(
    display: ConnectedDisplay,
    request: ShowRequest,
): Promise<Picture> {
    const { text, notify } = request
    if (text !== undefined)
        await (notify
            ? display.notify(noticeText(display, request, text))
            : display.set("content", jobFor(display, request, text)))
    return readPicture(await findService(display.session.bus, display.name))
}

/** The bench watches this very write, and so has the first view of a scroll. */
async function writeToModels(
    display: ConnectedDisplay,
    { text, vcd, notify }: ShowRequest,
    writes: Write[],
): Promise<Picture> {
    const { session, view } = display
    const deliver = (writes: Write[]): Promise<Outcome> =>
        deliverToModel(session.bus, view.name, writes)
    const outcome =
        vcd && !notify
            ? await recordWrites(deliver, view, writes, Boolean(text?.trim()))
            : await deliver(writes)
    if (vcd && session.source !== "registers")
        saveWaveform(vcd, outcome, TIME_NOTES[session.source])
    for (const violation of outcome.violations)
        console.error(`Broken rule: ${printable(violation)}`)
    return outcome.picture
}

async function selfTest(display: ConnectedDisplay): Promise<void> {
    await display.require("selfTest")
    console.error("Running the self test, which takes about 10 s ...")
    const hasPassed = await display.selfTest()
    if (hasPassed === false) throw new UserError("The self test has failed.")
    console.error(
        hasPassed
            ? "The self test has passed."
            : "The self test has ended. Without read cycles, the board cannot read its result.",
    )
}

async function setBrightness(
    display: ConnectedDisplay,
    level: number,
): Promise<void> {
    await display.setBrightness(level)
    if (display.view.lacksDimmer && level > 0 && level < 1)
        console.error(NO_DIMMER)
}

async function showOn(session: Session, request: ShowRequest): Promise<void> {
    const { name, text, brightness, blink, stdin, json } = request
    const display = await new ConnectedBoard(session).display(name)
    // What is refused is refused before anything has changed.
    if (blink !== undefined) await display.require("blink")
    if (request.notify) await display.require("notice")
    const writes =
        text === undefined
            ? []
            : await jobFor(display, request, text)(display.view)

    if (request.selfTest) await selfTest(display)
    if (brightness !== undefined) await setBrightness(display, brightness)
    // Blinking starts last, so that what is printed is not its dark half.
    const blinksLast = blink && !stdin
    if (blink !== undefined && !blinksLast) await display.setBlink(blink)
    if (stdin) await showInput(display, request)
    const picture = await (session.source === "registers"
        ? writeToBoard(display, request)
        : writeToModels(display, request, writes))
    if (blinksLast) await display.setBlink(true)
    printDisplay({ ...display.view, picture }, session.source, json)
}

/** Makes the changes that are asked for, if any, and prints what is lit then. */
export async function show(request: ShowRequest): Promise<void> {
    try {
        await withBench(request, session =>
            withCrashReport(session.look, () => showOn(session, request)),
        )
    } catch (error) {
        throw error instanceof RangeError ? new UserError(error.message) : error
    }
}
