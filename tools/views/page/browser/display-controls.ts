import { runSelfTest } from "../../../bus/self-test"
import { findService } from "../../../bus/services"
import {
    blinkWrite,
    brightnessWrite,
    decodeBrightness,
    noticeWrite,
    numberWrite,
    textWrite,
    typedWrite,
    type Write,
} from "../../../bus/writes"
import { RelayReg, SystemReg, type JDBus } from "../../../jacdac"
import type { DisplayView } from "../../../rig/picture"
import { find, setText } from "./dom"
import { FollowedRegister } from "./followed-register"

const SEARCH_MS = 3000
/** On the document. A joined line's brightness is also its members'. */
const BRIGHTNESS_SENT = "brightness-sent"

function verdictOf(hasPassed?: boolean): string {
    if (hasPassed === undefined) return "Ended. Its result needs read cycles."
    return hasPassed ? "Passed." : "Failed."
}

/** The controls on a display's card. They write to it over Jacdac, as any client would. */
export class DisplayControls {
    readonly brightness: FollowedRegister

    constructor(
        private readonly bus: JDBus,
        private readonly card: HTMLElement,
        private display: DisplayView,
    ) {
        this.brightness = this.wireBrightness()
        this.wireContent()
        this.wireNotice()
        this.wireBlink()
        this.wireSelfTest()
    }

    /** Offers what the display has a service for. */
    draw(display: DisplayView): void {
        const { services } = (this.display = display)
        const takesText = services.text !== undefined
        find("fieldset", this.card).hidden = !(services.digits ?? services.text)
        for (const control of this.card.querySelectorAll<HTMLElement>(
            "[data-service]",
        ))
            control.hidden =
                !services[control.dataset.service as keyof typeof services]
        const field = this.input("content")
        field.type = takesText ? "text" : "number"
        field.required = !takesText
        field.ariaLabel = field.placeholder = takesText
            ? "Text or number"
            : "Number"
    }

    private wireContent(): void {
        const field = this.input("content")
        this.onSubmit(field, () => {
            const { display } = this
            return display.services.text === undefined
                ? numberWrite(display.services, field.value)
                : typedWrite(display, field.value)
        })
        this.button("as-text").onclick = () =>
            this.send(() => textWrite(this.display.services, field.value))
    }

    private wireNotice(): void {
        const field = this.input("notice")
        this.onSubmit(field, () =>
            noticeWrite(this.display.services, field.value),
        )
        this.button("dismiss").onclick = () =>
            this.send(() => noticeWrite(this.display.services, ""))
    }

    private wireBrightness(): FollowedRegister {
        const slider = this.input("brightness")
        const { name } = this.display
        const register = this.follow(
            () => name,
            SystemReg.Intensity,
            data => (slider.valueAsNumber = decodeBrightness(data) * 100),
        )
        slider.oninput = async () => {
            const level = slider.valueAsNumber / 100
            register.hold()
            await this.send(() => brightnessWrite(name, level))
            document.dispatchEvent(new Event(BRIGHTNESS_SENT))
        }
        document.addEventListener(BRIGHTNESS_SENT, () => register.doubt())
        return register
    }

    private wireBlink(): void {
        const box = this.input("blink")
        const register = this.follow(
            () => this.display.services.blink,
            RelayReg.Active,
            ([isOn]) => (box.checked = isOn > 0),
        )
        box.onchange = () => {
            register.hold()
            void this.send(() => blinkWrite(this.display.services, box.checked))
        }
    }

    private wireSelfTest(): void {
        const button = this.button("self-test")
        const result = find("output", this.card)
        const say = (text: string, isBad = false): void => {
            setText(result, text)
            result.classList.toggle("warning", isBad)
        }
        button.onclick = async () => {
            // A button that is really disabled would lose the focus.
            if (button.ariaDisabled) return
            button.ariaDisabled = "true"
            say("Testing …")
            await runSelfTest(this.bus, this.display.services).then(
                hasPassed => say(verdictOf(hasPassed), hasPassed === false),
                ({ message }: Error) => say(message, true),
            )
            button.ariaDisabled = null
        }
    }

    private input(name: string): HTMLInputElement {
        return find(`input[name=${name}]`, this.card)
    }

    private button(name: string): HTMLButtonElement {
        return find(`button[name=${name}]`, this.card)
    }

    private onSubmit(field: HTMLInputElement, write: () => Write): void {
        field.form!.onsubmit = event => {
            event.preventDefault()
            void this.send(write)
        }
    }

    private follow(
        service: () => string | undefined,
        code: number,
        draw: (data: Uint8Array) => void,
    ): FollowedRegister {
        const whileShown = (): string | undefined =>
            this.card.isConnected ? service() : undefined
        return new FollowedRegister(this.bus, whileShown, code, draw)
    }

    private async send(write: () => Write): Promise<void> {
        const problem = find(".problem", this.card)
        try {
            const { service: name, command, data } = write()
            const service = await findService(this.bus, name, SEARCH_MS)
            await service.sendCmdAsync(command, data)
            setText(problem, "")
        } catch (error) {
            setText(problem, (error as Error).message)
        }
    }
}
