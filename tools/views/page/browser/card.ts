import { REPORT_UPDATE, SystemReg, type JDBus } from "../../../jacdac"
import { findService, serviceNamed } from "../../../bus/services"
import {
    brightnessWrite,
    decodeBrightness,
    numberWrite,
    textWrite,
    type Write,
} from "../../../bus/writes"
import { TITLES, type Part, type Picture } from "../../../rig/picture"
import { drawPicture } from "./drawing"

const SEARCH_MS = 3000
const FOLLOW_MS = 1000
const SUBTITLES: Record<Part, string> = {
    tsm5052: "2 digits",
    ltm8522: "3 digits with points",
    m5481: "driver on 2 digits",
    tm1652: "driver on 4 digits",
    hdsp253x: "8 characters of 5×7 dots",
}

/** One part on the page: its picture, and the controls that write to it over Jacdac. */
export class Card {
    readonly element: HTMLElement
    private drawn = ""
    private slidAt = 0

    constructor(
        private readonly bus: JDBus,
        readonly part: Part,
    ) {
        const template = document.querySelector<HTMLTemplateElement>("#card")!
        this.element = document.importNode(
            template.content.querySelector("section")!,
            true,
        )
        this.element.id = part
        this.element.ariaLabel = TITLES[part]
        const subtitle = document.createElement("small")
        subtitle.textContent = SUBTITLES[part]
        this.find("h2").append(TITLES[part], " ", subtitle)

        this.sendOnSubmit("text", text => textWrite(part, text))
        this.sendOnSubmit("number", number => numberWrite(part, number))
        const slider = this.input("brightness")
        slider.oninput = () => {
            this.slidAt = Date.now()
            void this.send(() =>
                brightnessWrite(part, slider.valueAsNumber / 100),
            )
        }
        setInterval(() => this.followBrightness(), FOLLOW_MS)
    }

    /** Undefined: the firmware has no such part. */
    draw(picture: Picture | undefined): void {
        const drawn = JSON.stringify(picture)
        if (drawn === this.drawn) return
        this.drawn = drawn
        this.find<HTMLFieldSetElement>("fieldset").disabled = !picture
        const stage = this.find(".stage")
        stage.replaceChildren(
            picture ? drawPicture(picture) : "Not on the bus.",
        )
        // A redraw must not restart the flash, or scrolling text would never go dark.
        for (const flash of stage.getAnimations({ subtree: true }))
            flash.startTime = 0
    }

    private find<T extends HTMLElement>(selector: string): T {
        return this.element.querySelector<T>(selector)!
    }

    private input(name: string): HTMLInputElement {
        return this.find(`[name=${name}]`)
    }

    private sendOnSubmit(name: string, write: (value: string) => Write): void {
        this.find(`form.${name}`).onsubmit = event => {
            event.preventDefault()
            void this.send(() => write(this.input(name).value))
        }
    }

    private async send(write: () => Write): Promise<void> {
        const problem = this.find(".problem")
        try {
            const { service: name, command, data } = write()
            const service = await findService(this.bus, name, SEARCH_MS)
            await service.sendCmdAsync(command, data)
            problem.textContent = ""
        } catch (error) {
            problem.textContent = (error as Error).message
        }
    }

    /** Moves the slider when a restart or another client has changed the brightness. */
    private followBrightness(): void {
        const service = serviceNamed(this.bus, this.part)
        const register = service?.register(SystemReg.Intensity)
        if (!register) return
        // jacdac-ts keeps a register up to date while it has a listener.
        if (!register.listenerCount(REPORT_UPDATE))
            register.on(REPORT_UPDATE, () => {})
        if (register.data && Date.now() > this.slidAt + FOLLOW_MS)
            this.input("brightness").valueAsNumber =
                decodeBrightness(register.data) * 100
    }
}
