import { checkBytes, checkInteger } from "../../checks"
import { BaseDisplay } from "../../display/base"
import { DisplayField } from "../../display/field"
import { putText } from "../../display/put"
import { redraw } from "../../display/redraw"
import { DotField, HDSP253xDisplay } from "../../display/types"
import { untilSent, View } from "../../display/view"
import { drawText } from "../../text/dots/draw"
import { DotFont, USER_SLOTS } from "../../text/dots/font"
import { COLUMNS, ROWS, toColumns } from "../../text/dots/shape"
import { spellingsOf } from "../../text/spellings"
import { HdspMemory } from "./bus"
import { HdspDriver } from "./driver"
import { HdspFunctions } from "./functions"
import { putDots } from "./picture"

const DEFAULT_LAMP_TEST_MS = 2000

async function showDotsIn(view: View, list: Buffer | number[]): Promise<void> {
    putDots(view, checkBytes("columns", list, view.width * COLUMNS))
    await untilSent(view)
}

/** @devsWhenUsed */
class HdspField extends DisplayField implements DotField {
    async showDots(columns: Buffer | number[]): Promise<void> {
        await showDotsIn(this.view, columns)
    }
}

/** @devsWhenUsed */
export class HdspDisplay extends BaseDisplay implements HDSP253xDisplay {
    private madeFunctions: HdspFunctions

    constructor(
        readonly driver: HdspDriver,
        view: View,
    ) {
        super(view)
    }

    override field(at: number, width: number): HdspField {
        return new HdspField(this.view, at, width)
    }

    async showDots(columns: Buffer | number[]): Promise<void> {
        await showDotsIn(this.view, columns)
    }

    dotsOf(text: string): Buffer {
        return drawText(this.view.font as DotFont, text)
    }

    override async defineCharacter(
        character: string,
        rows: Buffer | number[],
    ): Promise<number> {
        const { view, driver } = this
        const font = view.font as DotFont
        const columns = toColumns(checkBytes("rows", rows, ROWS, 0x1f))
        const spellings = spellingsOf(character)
        const count = font.userGlyphs.length
        const slot = font.define(spellings, columns)
        if (slot < count) driver.outdate(font.userGlyphs[slot])
        else driver.reserve(font.userGlyphs[slot])
        // Content that is being kept stays, and the first write loads the character.
        const { part } = view.runs[0]
        if (part.sender.fiber) part.wake()
        await redraw(view)
        return slot
    }

    async setFlash(position: number, on: boolean): Promise<void> {
        const { driver } = this
        if (!driver.flash) throw new TypeError("setFlash needs the flash pin")
        checkInteger("position", position, 0, this.width - 1)
        driver.putFlash(position, 1, on)
        await this.update()
    }

    async hardwareClear(): Promise<void> {
        // Before the wait for the bus, or it would erase what is written meanwhile.
        putText(this.view, "")
        if (this.driver.flash) this.driver.putFlash(0, this.width, false)
        await this.functions().clear()
    }

    async lampTest(ms?: number): Promise<void> {
        ms = checkInteger("ms", ms ?? DEFAULT_LAMP_TEST_MS, 1, 0x7fffffff)
        await this.functions().lampTest(ms)
    }

    async selfTest(): Promise<boolean> {
        return await this.functions().selfTest()
    }

    async readCharacters(): Promise<Buffer> {
        return await this.functions().readCells(HdspMemory.Characters, 0xff)
    }

    async readFlash(): Promise<Buffer> {
        if (!this.driver.flash)
            throw new TypeError("readFlash needs the flash pin")
        return await this.functions().readCells(HdspMemory.Flash, 1)
    }

    async readControlWord(chip?: number): Promise<number> {
        const read = this.functions().read
        return (await read(chip, HdspMemory.ControlWord, 1, 0xff))[0]
    }

    async readUserCharacter(slot: number, chip?: number): Promise<Buffer> {
        checkInteger("slot", slot, 0, USER_SLOTS - 1)
        const read = this.functions().read
        return await read(chip, HdspMemory.UdcRows, ROWS, 0x1f, slot)
    }

    async readUserCharacterAddress(chip?: number): Promise<number> {
        const read = this.functions().read
        return (await read(chip, HdspMemory.UdcAddress, 1, 0x0f))[0]
    }

    /** Made when first needed, so that only a program that calls one has their code. */
    private functions(): HdspFunctions {
        const { part } = this.view.runs[0]
        if (!this.madeFunctions)
            this.madeFunctions = new HdspFunctions(this.driver, part)
        return this.madeFunctions
    }
}
