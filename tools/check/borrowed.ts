import { findService, readRegister, serviceNamed } from "../bus/services"
import { decodeBrightness, type Services } from "../bus/writes"
import {
    bufferEq,
    CharacterScreenReg,
    CMD_SET_REG,
    SevenSegmentDisplayReg,
    SystemReg,
    type JDBus,
} from "../jacdac"

const { Value, Intensity, StatusCode } = SystemReg
const { DoubleDots } = SevenSegmentDisplayReg
const REPEAT_MS = 100
const SEARCH_MS = 5000
const FULL = Uint8Array.of(0xff, 0xff)
const DARK = Uint8Array.of(0, 0)

/** Register values by their codes. */
type Registers = Map<number, Uint8Array>
type Pattern = [code: number, value: Uint8Array][]

/** A display that shows test patterns for a while, and then gets its content back. */
export class BorrowedDisplay {
    width = 0
    private readonly name: string
    private readonly before: Registers = new Map()
    /** A message can scroll and a picture has no characters, which the first service cannot tell. */
    private extra?: { name: string; value: Uint8Array }
    /** They take turns. */
    private patterns: Pattern[] = []
    private repeater?: NodeJS.Timeout

    private constructor(
        private readonly bus: JDBus,
        private readonly services: Services,
    ) {
        this.name = (services.digits ?? services.text)!
    }

    static async borrow(
        bus: JDBus,
        services: Services,
    ): Promise<BorrowedDisplay> {
        const display = new BorrowedDisplay(bus, services)
        await display.remember()
        return display
    }

    get hasSegments(): boolean {
        return this.services.digits !== undefined
    }

    async isLinkFailing(): Promise<boolean> {
        return (await this.read(StatusCode)).some(byte => byte !== 0)
    }

    /** Returns what the driver kept of it: it drops a point or a colon that its options do not name. */
    async showSegments(
        digits: number[],
        colon: boolean,
    ): Promise<{ digits: number[]; colon: boolean }> {
        const level = this.before.get(Intensity)!
        const kept = await this.hold([
            [Intensity, decodeBrightness(level) > 0 ? level : FULL],
            [Value, Uint8Array.from(digits)],
            [DoubleDots, Uint8Array.of(Number(colon))],
        ])
        return {
            digits: [...kept],
            colon: colon && (await this.read(DoubleDots))[0] !== 0,
        }
    }

    /** At full brightness an HDSP's control word is zero, which crossed data wires cannot change. */
    async showText(text: string, isDark = false): Promise<void> {
        await this.hold([
            [Intensity, isDark ? DARK : FULL],
            [Value, Buffer.from(text)],
        ])
    }

    /** Dark and bright in turn, so that the control word is written all the time. */
    async showFlickeringText(text: string): Promise<void> {
        const at = (level: Uint8Array): Pattern => [
            [Intensity, level],
            [Value, Buffer.from(text)],
        ]
        await this.hold(at(FULL), at(DARK))
    }

    async giveBack(): Promise<void> {
        clearInterval(this.repeater)
        for (const [code, value] of this.before) await this.write(code, value)
        const shown = await this.read(Value)
        if (!this.extra) return
        const { name, value } = this.extra
        // The dots of a scrolling message are only one step of it.
        const scrolls = [...Buffer.from(shown).toString()].length > this.width
        if (!this.hasSegments && scrolls) return
        if (bufferEq(await this.read(Value, name), value)) return
        await this.write(Value, value, name)
        await this.read(Value, name)
    }

    private async remember(): Promise<void> {
        const codes = this.hasSegments
            ? [Intensity, Value, DoubleDots]
            : [Intensity, Value]
        for (const code of codes) this.before.set(code, await this.read(code))
        this.width = this.hasSegments
            ? this.before.get(Value)!.length
            : (await this.read(CharacterScreenReg.Columns))[0]
        const name = this.hasSegments ? this.services.text : this.services.dots
        if (name !== undefined)
            this.extra = { name, value: await this.read(Value, name) }
    }

    /** Keeps writing, so that a pattern outlasts the program's own updates and a reset of the board. */
    private async hold(...patterns: Pattern[]): Promise<Uint8Array> {
        this.patterns = patterns
        this.repeater ??= setInterval(() => this.sendPattern(), REPEAT_MS)
        await findService(this.bus, this.name, SEARCH_MS)
        this.sendPattern()
        // The first answer may be to another client's earlier question.
        await this.read(Value)
        this.sendPattern()
        return await this.read(Value)
    }

    private sendPattern(): void {
        const service = serviceNamed(this.bus, this.name)
        const [pattern, ...others] = this.patterns
        this.patterns = [...others, pattern]
        for (const [code, value] of pattern)
            void service?.sendCmdAsync(CMD_SET_REG | code, value)
    }

    private async read(code: number, name = this.name): Promise<Uint8Array> {
        return await readRegister(
            await findService(this.bus, name, SEARCH_MS),
            code,
        )
    }

    private async write(
        code: number,
        value: Uint8Array,
        name = this.name,
    ): Promise<void> {
        const service = await findService(this.bus, name, SEARCH_MS)
        await service.sendCmdAsync(CMD_SET_REG | code, value)
    }
}
