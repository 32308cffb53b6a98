import { REPORT_UPDATE, SystemReg, type JDBus } from "../../../jacdac"
import { findService, serviceNamed } from "../../../bus/services"
import {
    brightnessWrite,
    decodeBrightness,
    numberWrite,
    textWrite,
    type Write,
} from "../../../bus/writes"
import { type DisplayView } from "../../../rig/picture"
import { drawOutput, drawPicture } from "./drawing"

const SEARCH_MS = 3000
const FOLLOW_MS = 1000

function subtitleOf({ picture }: DisplayView): string {
    if (picture.kind === "message") return `${picture.width} characters`
    const { length } = picture.lit
    if (picture.kind === "matrix") return `${length} characters of 5×7 dots`
    if (!length) return `${picture.outputs.length} outputs`
    return length === 1 ? "1 digit" : `${length} digits`
}

/** One display on the page: its picture, and the controls that write to it over Jacdac. */
export class Card {
    readonly element: HTMLElement
    private drawn = ""
    private slidAt = 0
    private readonly timer = setInterval(
        () => this.followBrightness(),
        FOLLOW_MS,
    )

    constructor(
        private readonly bus: JDBus,
        private display: DisplayView,
    ) {
        const template = document.querySelector<HTMLTemplateElement>("#card")!
        this.element = document.importNode(
            template.content.querySelector("section")!,
            true,
        )
        // A role may be named like a part of the page.
        if (!document.getElementById(display.name))
            this.element.id = display.name

        this.sendOnSubmit("text", text =>
            textWrite(this.display.services, text),
        )
        this.sendOnSubmit("number", number =>
            numberWrite(this.display.services, number),
        )
        const slider = this.input("brightness")
        slider.oninput = () => {
            this.slidAt = Date.now()
            void this.send(() =>
                brightnessWrite(display.name, slider.valueAsNumber / 100),
            )
        }
    }

    draw(display: DisplayView): void {
        const drawn = JSON.stringify(display)
        if (drawn === this.drawn) return
        this.drawn = drawn
        this.display = display
        const { name, part, services, picture } = display
        this.element.ariaLabel = this.find("h2 span").textContent =
            display.title
        this.find("h2 small").textContent = subtitleOf(display)
        this.element.dataset.part = part ?? name
        this.element.style.setProperty(
            "--cells",
            `${picture.kind === "message" ? picture.width : picture.lit.length}`,
        )
        this.find("fieldset").hidden = !(services.digits ?? services.text)
        this.find("form.text").hidden = !services.text
        const stage = this.find(".stage")
        stage.hidden = picture.kind === "segments" && !picture.lit.length
        stage.replaceChildren(drawPicture(picture))
        // A redraw must not restart the flash, or scrolling text would never go dark.
        for (const flash of stage.getAnimations({ subtree: true }))
            flash.startTime = 0
        const outputs = picture.kind === "segments" ? picture.outputs : []
        this.find(".outputs ul").replaceChildren(...outputs.map(drawOutput))
    }

    remove(): void {
        clearInterval(this.timer)
        this.element.remove()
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
        const service = serviceNamed(this.bus, this.display.name)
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
