import { millis, sleep } from "@devicescript/core"
import { checkInteger } from "../../checks"
import {
    HdspBus,
    HdspControl,
    HdspMemory,
    SETTLE_MS,
} from "../../chips/hdsp253x"
import { USER_SLOTS } from "../../text/dots/font"
import { ROWS } from "../../text/dots/shape"
import { SPACE } from "../../text/font"
import { sleepAtLeast } from "../../wire/time"
import { HdspLine, HdspLineOptions } from "./line"
import { CELLS } from "./memory"
import { HDSP253xDisplay } from "../types"

// 262,144 clocks of the slowest oscillator, 28 kHz: a little over the 9.2 s that the sheet prints.
const SELF_TEST_MS = 9365
// The sheet's 10 s, less what a late timer and the restoring may add.
const LONGEST_LAMP_TEST_MS = 9900
const DEFAULT_LAMP_TEST_MS = 2000
const COOLING_POLL_MS = 50
const JOB_POLL_MS = 2

/**
 * Adds what needs the bus to itself: reading, clearing and testing.
 *
 * @devsWhenUsed
 */
export class HDSP253x extends HdspLine implements HDSP253xDisplay {
    private cooledAt = 0

    constructor(
        private bus: HdspBus,
        chips: number,
        canFlash: boolean,
        options: HdspLineOptions,
    ) {
        super(bus, chips, canFlash, options)
    }

    async hardwareClear(): Promise<void> {
        const line = this
        // Before the wait for the bus, or it would erase what is written meanwhile.
        this.putText("")
        this.flash?.fillAt(0, this.width, 0)
        await this.exclusive(async () => {
            for (const screen of line.screens) screen.startClear()
            line.sentLevel = undefined
            await sleepAtLeast(SETTLE_MS)
        })
    }

    async lampTest(ms?: number): Promise<void> {
        const asked = checkInteger(
            "ms",
            ms ?? DEFAULT_LAMP_TEST_MS,
            1,
            0x7fffffff,
        )
        const duration = Math.min(asked, LONGEST_LAMP_TEST_MS)
        // Tests in a row would add up past the limit, so each is followed by as long a rest.
        while (millis() < this.cooledAt) await sleep(COOLING_POLL_MS)
        this.cooledAt = Infinity
        const line = this
        await this.exclusive(async () => {
            for (const screen of line.screens) {
                screen.lightAll()
                await sleep(0)
            }
            await sleep(duration)
            for (const screen of line.screens) {
                screen.fill(SPACE)
                screen.forget()
            }
            line.sentLevel = undefined
            line.cooledAt = millis() + duration
        })
    }

    async selfTest(): Promise<boolean> {
        const line = this
        const { bus, screens } = this
        return await this.exclusive(async () => {
            for (const screen of screens) screen.startSelfTest()
            line.sentLevel = undefined
            await sleepAtLeast(SELF_TEST_MS)
            if (!bus.canRead()) return undefined
            for (let chip = 0; chip < screens.length; chip++)
                if (
                    !(
                        bus.read(chip, HdspMemory.ControlWord, 1)[0] &
                        HdspControl.SelfTestPassed
                    )
                )
                    return false
            return true
        })
    }

    async readCharacters(): Promise<Buffer> {
        return await this.readCells(HdspMemory.Characters, 0xff)
    }

    async readFlash(): Promise<Buffer> {
        if (!this.flash) throw new TypeError("readFlash needs the flash pin")
        return await this.readCells(HdspMemory.Flash, 1)
    }

    async readControlWord(chip?: number): Promise<number> {
        return (await this.read(chip, HdspMemory.ControlWord, 1, 0xff))[0]
    }

    async readUserCharacter(slot: number, chip?: number): Promise<Buffer> {
        checkInteger("slot", slot, 0, USER_SLOTS - 1)
        return await this.read(chip, HdspMemory.UdcRows, ROWS, 0x1f, slot)
    }

    async readUserCharacterAddress(chip?: number): Promise<number> {
        return (await this.read(chip, HdspMemory.UdcAddress, 1, 0x0f))[0]
    }

    private async readCells(address: number, mask: number): Promise<Buffer> {
        const values = Buffer.alloc(this.width)
        for (let chip = 0; chip < this.screens.length; chip++)
            values.set(
                await this.read(chip, address, CELLS, mask),
                chip * CELLS,
            )
        return values
    }

    /** `mask` keeps the bits that the memory has; the chip may drive anything on the others. */
    private async read(
        chip: number,
        address: number,
        count: number,
        mask: number,
        slot?: number,
    ): Promise<Buffer> {
        const { bus, screens } = this
        const index = checkInteger("chip", chip ?? 0, 0, screens.length - 1)
        if (!bus.canRead())
            throw new TypeError("reading needs the rd and direction pins")
        const job = async (): Promise<Buffer> => {
            if (slot !== undefined) screens[index].select(slot)
            const values = bus.read(index, address, count)
            for (let i = 0; i < count; i++) values[i] &= mask
            return values
        }
        // A pass would erase content that is being kept, and without one the bus is free.
        if (!this.part.sender.fiber) return await job()
        await this.sent()
        return await this.exclusive(job)
    }

    /** Has the sender run `job` with the bus to itself, and then send what changed meanwhile. */
    private async exclusive<T>(job: () => Promise<T>): Promise<T> {
        let isDone = false
        let result: T
        let error: unknown
        this.jobs.push(async () => {
            try {
                result = await job()
            } catch (thrown) {
                error = thrown
            }
            isDone = true
        })
        this.part.sender.wake()
        while (!isDone) await sleep(JOB_POLL_MS)
        await this.sent()
        if (error) throw error
        return result
    }
}
