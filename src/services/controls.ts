import * as ds from "@devicescript/core"
import { HdspDisplay } from "../chips/hdsp253x/display"
import { BaseDisplay } from "../display/base"
import { blinkAsDisplay, BlinkOf, markBlinking } from "../display/blink"
import { dismissNotices, noticeOn, queueNotice } from "../display/notices"
import { Display } from "../display/types"
import { checkRoomForServices, DisplayServer } from "./base"
import { CharacterScreenServer, cutToPacket } from "./character-screen"

const VENDOR_SELF_TEST_FAILED = 2

class BlinkServer
    extends DisplayServer<BaseDisplay>
    implements ds.RelayServerSpec
{
    enabled(): boolean {
        return blinkAsDisplay(this.display.view.runs)
    }

    set_enabled(on: boolean): void {
        if (on === undefined) return
        markBlinking(this.display.view.runs, BlinkOf.Display, !!on)
        this.written()
    }
}

class NoticeServer extends CharacterScreenServer {
    override message(): string {
        const { runs } = this.display.view
        const notice = runs.map(run => noticeOn(run.part)).find(n => !!n)
        return cutToPacket(notice?.text ?? "")
    }

    protected override show(text: string): void {
        if (text === "") dismissNotices(this.display.view)
        else queueNotice(this.display.view, text, undefined, true)
    }
}

class SelfTestServer
    extends DisplayServer<HdspDisplay>
    implements ds.RelayServerSpec
{
    private isRunning = false
    private hasFailed = false

    enabled(): boolean {
        return this.isRunning
    }

    /** The chip cannot be stopped, so opening it does nothing. */
    set_enabled(on: boolean): void {
        if (!on || this.isRunning) return
        this.isRunning = true
        this.run.start()
    }

    override statusCode(): [number, number] {
        return [0, this.hasFailed ? VENDOR_SELF_TEST_FAILED : 0]
    }

    /** Without read cycles the test is only for the eye, and no status says that it has passed. */
    clientVariant(): string {
        return `verdict=${this.display.driver.bus.canRead() ? 1 : 0}`
    }

    private async run(): Promise<void> {
        const hasFailed = (await this.display.selfTest()) === false
        const hasChanged = hasFailed !== this.hasFailed
        this.hasFailed = hasFailed
        this.isRunning = false
        if (hasChanged) await this.announceStatus()
    }
}

interface Controlled extends BaseDisplay {
    hasControls?: boolean
}

/**
 * Serves a display's blinking, its notices and an HDSP's self test, as `<roleName>_blink`, `_notice`
 * and `_selftest`. The stock dashboard can draw them all. Calling it again does nothing.
 *
 * @devsServices relay, characterScreen
 */
export function serveControls(display: Display): void {
    if (!(display instanceof BaseDisplay) || !display.roleName)
        throw new TypeError("display must have been started with a roleName")
    const controlled: Controlled = display
    if (controlled.hasControls) return
    const { roleName, view } = display
    checkRoomForServices("controls", view.font.isDots ? 3 : 2)
    controlled.hasControls = true
    new BlinkServer(ds.Relay.spec, display).serve(roleName, "_blink")
    new NoticeServer(display).serve(roleName, "_notice")
    if (view.font.isDots)
        new SelfTestServer(ds.Relay.spec, display as HdspDisplay).serve(
            roleName,
            "_selftest",
        )
}
