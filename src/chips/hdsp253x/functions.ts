import { sleep } from "@devicescript/core"
import { checkInteger } from "../../checks"
import { noticeOn } from "../../display/notices"
import { Part } from "../../display/part"
import { SPACE } from "../../text/font"
import { yieldToRuntime } from "../../wire/rest"
import { Signal } from "../../wire/signal"
import { sleepAtLeast } from "../../wire/time"
import { HdspControl, HdspMemory, SETTLE_MS } from "./bus"
import { HdspDriver } from "./driver"
import { Jobs } from "./jobs"
import { CELLS } from "./memory"

// 262,144 clocks of the slowest oscillator, 28 kHz: a little over the 9.2 s that the sheet prints.
const SELF_TEST_MS = 9365
// The sheet's 10 s, less what a late timer and the restoring may add.
const LONGEST_LAMP_TEST_MS = 9900

/**
 * What the chips do besides showing what they are sent: clearing, testing and reading.
 *
 * @devsWhenUsed
 */
export class HdspFunctions {
    private jobs: Jobs
    private isLampHot = false
    private cooled = new Signal()

    constructor(
        private driver: HdspDriver,
        private part: Part,
    ) {
        this.jobs = new Jobs(part)
    }

    async clear(): Promise<void> {
        await this.jobs.run(this.runClear)
    }

    async selfTest(): Promise<boolean> {
        return await this.jobs.run(this.runSelfTest)
    }

    async lampTest(ms: number): Promise<void> {
        // Tests in a row would add up past the limit, so each is followed by as long a rest.
        while (this.isLampHot) {
            if (this.cooled.isFull()) return await yieldToRuntime()
            await this.cooled.wait()
        }
        this.isLampHot = true
        const runLampTest = this.runLampTest
        const duration = Math.min(ms, LONGEST_LAMP_TEST_MS)
        await this.jobs.run(async () => await runLampTest(duration))
    }

    /** `mask` keeps the bits that the memory has; the chip may drive anything on the others. */
    async read(
        chip: number,
        address: number,
        count: number,
        mask: number,
        slot?: number,
    ): Promise<Buffer> {
        const { bus, screens } = this.driver
        const index = checkInteger("chip", chip ?? 0, 0, screens.length - 1)
        if (!bus.canRead())
            throw new TypeError("reading needs the rd and direction pins")
        return await this.jobs.read(async () => {
            if (slot !== undefined) screens[index].select(slot)
            const values = bus.read(index, address, count)
            for (let i = 0; i < count; i++) values[i] &= mask
            return values
        })
    }

    /** A byte for each cell of every chip. */
    async readCells(address: number, mask: number): Promise<Buffer> {
        let values = hex``
        for (let chip = 0; chip < this.driver.screens.length; chip++)
            values = values.concat(await this.read(chip, address, CELLS, mask))
        return values
    }

    private async runClear(): Promise<void> {
        for (const screen of this.driver.screens) screen.startClear()
        this.driver.lookAtAll()
        await sleepAtLeast(SETTLE_MS)
    }

    private async runLampTest(ms: number): Promise<void> {
        const { screens } = this.driver
        this.part.isUnderTest = true
        for (const screen of screens) {
            screen.lightAll()
            await yieldToRuntime()
        }
        await sleep(ms)
        for (const screen of screens) {
            screen.fill(SPACE)
            screen.forget()
        }
        this.endTest()
        this.coolDown.start(ms)
    }

    private async coolDown(ms: number): Promise<void> {
        await sleep(ms)
        this.isLampHot = false
        this.cooled.raise()
    }

    private async runSelfTest(): Promise<boolean> {
        const { bus, screens } = this.driver
        this.part.isUnderTest = true
        for (const screen of screens) screen.startSelfTest()
        await sleepAtLeast(SELF_TEST_MS)
        this.endTest()
        if (!bus.canRead()) return undefined
        for (let chip = 0; chip < screens.length; chip++) {
            const control = bus.read(chip, HdspMemory.ControlWord, 1)[0]
            if (!(control & HdspControl.SelfTestPassed)) return false
        }
        return true
    }

    private endTest(): void {
        this.driver.lookAtAll()
        this.part.isUnderTest = false
        // Nobody has been able to read it.
        noticeOn(this.part)?.begin()
    }
}
