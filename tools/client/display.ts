import { setTimeout as delay } from "node:timers/promises"
import type { Session } from "../bench/attach"
import { runSelfTest } from "../bus/self-test"
import { NoAnswer } from "../bus/services"
import {
    blankWrite,
    blinkWrite,
    brightnessWrite,
    controlOf,
    mainService,
    noticeWrite,
    type Control,
} from "../bus/writes"
import { UserError } from "../command"
import { printableLines } from "../printable"
import type { DisplayView } from "../rig/picture"
import { checkNoOptions, checkType, toNumber } from "./arguments"
import { sendOnce } from "./confirm"
import type { BoardDisplay } from "./connect-types"
import { numberJob, textJob } from "./jobs"
import { Sender, type Job, type Setting } from "./sender"

/** Longer than a board takes to come back from a reset, or to restart a program that has crashed. */
const PATIENCE_MS = 10_000
/** A program serves its controls after it has started the display. */
const CONTROL_MS = 1500
const POLL_MS = 100

export class ConnectedDisplay implements BoardDisplay {
    readonly name: string
    readonly sender: Sender
    private readonly calls = new Set<Promise<unknown>>()

    constructor(
        readonly session: Session,
        view: DisplayView,
    ) {
        this.name = view.name
        this.sender = new Sender(session, view)
    }

    get view(): DisplayView {
        return this.sender.display
    }

    async showNumber(value: number | string, options?: never): Promise<void> {
        checkNoOptions("showNumber", options)
        await this.set("content", numberJob(toNumber(value)))
    }

    async showText(text: string, options?: never): Promise<void> {
        checkType("The text", text, "string")
        checkNoOptions("showText", options)
        await this.set("content", textJob(this.session, text))
    }

    async clear(): Promise<void> {
        await this.set("content", ({ services }) => [blankWrite(services)])
    }

    async setBrightness(level: number): Promise<void> {
        checkType("The brightness", level, "number")
        if (!(level >= 0 && level <= 1))
            throw new RangeError(`The brightness is 0 to 1, not ${level}.`)
        await this.set("brightness", ({ services }) => [
            brightnessWrite(mainService(services), level),
        ])
    }

    async setBlink(on: boolean): Promise<void> {
        checkType("on", on, "boolean")
        await this.track(async () => {
            await this.require("blink")
            await this.set("blink", ({ services }) => [
                blinkWrite(services, on),
            ])
        })
    }

    async notify(text: string, options?: never): Promise<void> {
        checkType("The text", text, "string")
        checkNoOptions("notify", options)
        await this.track(async () => {
            await this.require("notice")
            await sendOnce(this.session, noticeWrite(this.view.services, text))
        })
    }

    selfTest(): Promise<boolean | undefined> {
        return this.track(async () => {
            await this.require("selfTest")
            return await runSelfTest(this.session.bus, this.view.services)
        })
    }

    /** Sends it, and rejects if the board has not taken it in time. It is still sent once the board is back. */
    set(setting: Setting, job: Job): Promise<void> {
        return this.track(() => {
            mainService(this.view.services)
            const taken = this.sender.put(setting, job)
            return new Promise((resolve, reject) => {
                const timer = setTimeout(reject, PATIENCE_MS, new NoAnswer())
                taken.then(resolve, reject).finally(() => clearTimeout(timer))
            })
        })
    }

    /** Throws a RangeError that says how to add the control, if the display lacks it. */
    async require(control: Control): Promise<void> {
        const deadline = Date.now() + CONTROL_MS
        while (!this.view.services[control] && Date.now() < deadline) {
            await delay(POLL_MS)
            await this.sender.lookAgain()
        }
        controlOf(this.view.services, control)
    }

    /** Waits for the calls made so far. Their callers get their errors. */
    async finish(): Promise<void> {
        await Promise.allSettled(this.calls)
    }

    private async track<T>(call: () => Promise<T>): Promise<T> {
        this.session.ended.throwIfAborted()
        const result = call()
        this.calls.add(result)
        try {
            return await result
        } catch (error) {
            throw error instanceof NoAnswer ? await this.explain(error) : error
        } finally {
            this.calls.delete(result)
        }
    }

    private async explain({ message }: NoAnswer): Promise<UserError> {
        const { problem, crash } = await this.session.look()
        const lines = [
            `The display "${this.name}" does not answer. ${message}`.trim(),
            ...(problem?.split("\n") ?? []),
            ...(crash
                ? ["Its program last crashed with:", ...crash.lines]
                : []),
        ]
        return new UserError(printableLines(lines))
    }
}
