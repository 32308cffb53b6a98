import { Affixes, NumberFormat } from "../text/number"
import { TimeDigits } from "../text/time"

/** Options of every `start…` function. */
export interface DisplayOptions {
    /** The instance name of the Jacdac service. Further services add a suffix to it. */
    roleName?: string
    /** The time of one scroll step, 20 to 60000. Default: 300. */
    scrollMs?: number
    /** Sends the whole state this often, 100 to 3600000 or 0 for never, to mend a display that has lost power. Default: 2000. */
    refreshMs?: number
    /** The first level, 0 to 1. Default: 1. */
    brightness?: number
    /** Sends nothing until the first write, so that the chip keeps what it shows through a restart. Default: false. */
    keepContent?: boolean
}

/** Options of every seven-segment part. */
export interface SegmentOptions extends DisplayOptions {
    /** Also serves a CharacterScreen, named `<roleName>_text`. Default: false. */
    characterScreen?: boolean
}

/** Options of the parts that have LEDs besides their digits. */
export interface WiredOptions extends SegmentOptions {
    /** How many digits stand left of the colon. Default: half, rounded down. */
    colonAfter?: number
    /** The spare outputs to serve as Relays, named `<roleName>_relay<output>`, or true for all. */
    relays?: number[] | boolean
}

export interface TextFormat {
    /** Where text that fits stands. Default: "left". */
    align?: "left" | "center" | "right"
    /** A running scroll goes on from where it is, with the new text. Default: false. */
    keepPosition?: boolean
    /** The time of one scroll step for this text. */
    scrollMs?: number
    /** Text that does not fit rests this long at its start and at its end, and then jumps back. Default: it goes round. */
    restMs?: number
}

export interface NoticeFormat {
    /** How long text that fits stands, or Infinity. Other text passes again while this has not run out. Default: 3000. */
    ms?: number
    /** Default: false. */
    blink?: boolean
    /** The time of one scroll step for this text. */
    scrollMs?: number
}

export interface ScrollFormat {
    /** How often the text passes. Default: 1. */
    times?: number
    /** The time of one scroll step for this text. */
    scrollMs?: number
}

export interface DurationFormat {
    /** The colon is lit for half of each second. Default: false. */
    blink?: boolean
}

export interface TimeFormat extends DurationFormat, TimeDigits {}

/**
 * A whole display, or some cells of one. Each method takes effect as it is called, and
 * resolves once the chip has been sent the change, its link has failed, or 16 calls are waiting
 * already. One that changes nothing sends nothing. One that throws changes nothing.
 */
export interface Field {
    /** How many cells there are. */
    readonly width: number
    /** Up to 4,000 characters. Text that does not fit scrolls until the next write. */
    showText(text: string, format?: TextFormat): Promise<void>
    /** Passes text through from right to left. Resolves to true at the end, or to false when another write interrupts. */
    scrollText(text: string, format?: ScrollFormat): Promise<boolean>
    /** Right-aligned. A number that cannot be shown truly, or a string that is no number, is a dash in each of its cells. */
    showNumber(value: number | string, format?: NumberFormat): Promise<void>
    /** As `showNumber`, but what is too large or too small for the cells gets a scale: 1.2E4, or 12.3k on dots. */
    showScaled(value: number | string, format?: Affixes): Promise<void>
    /** Hours and minutes, or minutes and seconds, such as 9:05. Dashes if that does not fit. */
    showTime(left: number, right: number, format?: TimeFormat): Promise<void>
    /** The first that fits of 1:40:00, 100:00 and 1h40, with its sign. Dashes if none does. */
    showDuration(
        seconds: number | string,
        format?: DurationFormat,
    ): Promise<void>
    /** A bar from the left, 0 to 1, to the nearest step. Dashes for what is no number. */
    showLevel(share: number | string): Promise<void>
    /** Blinks about twice a second, whatever is shown, until turned off. */
    setBlink(on: boolean): Promise<void>
    clear(): Promise<void>
}

export interface SegmentField extends Field {
    /** One byte per digit from the left: bit 0 is segment A, bit 7 the point. The rest is cleared. */
    showSegments(segments: Buffer | number[]): Promise<void>
}

export interface DotField extends Field {
    /** One byte per column from the left, five to a cell: bit 0 is the top dot. The rest is cleared. */
    showDots(columns: Buffer | number[]): Promise<void>
}

export interface Display extends Field {
    /** `width` cells from `at`, which counts from 0 on the left. A write to the whole display ends what its fields were doing. */
    field(at: number, width: number): Field
    /** 0 to 1. 0 is dark and keeps the content; anything above 0 is lit. */
    setBrightness(level: number): Promise<void>
    /** The level asked for, by the program or a client. */
    getBrightness(): number
    /** Moves the brightness to `level` evenly. Resolves at the end, or when another brightness call ends it. */
    fadeTo(level: number, ms: number): Promise<void>
    /**
     * Covers the display with a text for a while, after any earlier notices. Beneath it all goes on.
     * Resolves to true at its end, or to false if it is dismissed or 8 are waiting already.
     */
    notify(text: string, format?: NoticeFormat): Promise<boolean>
    /** Ends the notice that is showing. */
    dismiss(): Promise<void>
    /** Sends the whole state now. With `keepContent`, it does nothing before the first write. */
    refresh(): Promise<void>
    /** Why the link to the chip is failing, or undefined while it works. */
    linkError(): Error
}

export interface SegmentDisplay extends Display, SegmentField {
    field(at: number, width: number): SegmentField
    /** Gives a character its own segments, as one byte of `showSegments`. */
    defineCharacter(character: string, segments: number): Promise<void>
    /** Does nothing without a colon. Text, times, numbers and `clear` set the colon too. */
    setColon(on: boolean): Promise<void>
    /** Lights the point of a digit, from 0 on the left, on top of any content. It outlasts writes, and does not blink. */
    setIndicator(cell: number, on: boolean): Promise<void>
    /** Keeps the content. Throws a TypeError if a point or a colon would then have no LED. */
    setUpsideDown(on: boolean): Promise<void>
}

export interface M5450Display extends SegmentDisplay {
    /** Switches an output that is no segment. Brightness, blink and `clear` leave it alone. */
    setOutput(output: number, on: boolean): Promise<void>
    getOutput(output: number): boolean
}

export interface TM1652Display extends SegmentDisplay {
    /** Switches an LED that is no digit's, numbered (grid − 1) × 8 + SG. Blink and `clear` leave it alone. */
    setOutput(output: number, on: boolean): Promise<void>
    getOutput(output: number): boolean
    /** The segment current, in eighths: 1 to 8. */
    setCurrent(eighths: number): Promise<void>
}

export interface HDSP253xDisplay extends Display, DotField {
    field(at: number, width: number): DotField
    /** The columns of up to 128 characters in the display's fonts, five to a character, for `showDots`. */
    dotsOf(text: string): Buffer
    /**
     * Gives a character its own glyph: seven rows from the top, bit 4 on the left. There is room
     * for 16, and defining one again redraws it. Resolves to its slot in the chip.
     */
    defineCharacter(character: string, rows: Buffer | number[]): Promise<number>
    /** Flashes the cell at `position`, from 0 on the left, whatever it shows. Needs the `flash` pin. */
    setFlash(position: number, on: boolean): Promise<void>
    /** Clears the text and every flash with the chip's own clear function. */
    hardwareClear(): Promise<void>
    /** Lights every dot at full brightness for `ms`, at most 10 s, then restores the content. Default: 2000. */
    lampTest(ms?: number): Promise<void>
    /**
     * Runs the chip's self test, which takes 9.4 s, then restores the content. Resolves to whether
     * every chip passed, or to undefined without read cycles.
     */
    selfTest(): Promise<boolean>
    /** The character code of every cell, read from the chips. All reads need `rd` and `direction`. */
    readCharacters(): Promise<Buffer>
    /** The flash bit of every cell. */
    readFlash(): Promise<Buffer>
    /** `chip` counts from 0 on the left. Default: 0. */
    readControlWord(chip?: number): Promise<number>
    /** The seven rows in `slot`, 0 to 15. */
    readUserCharacter(slot: number, chip?: number): Promise<Buffer>
    /** The slot that the user-character address register selects. */
    readUserCharacterAddress(chip?: number): Promise<number>
}
