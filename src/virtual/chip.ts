const KEPT_VIOLATIONS = 20

/** The time of an edge that never happened: no timing rule fails against it. */
export const LONG_AGO = -1e15

/** Added to a measured interval, so that rounding never fails one that is exactly at its limit. */
export const SLACK_US = 0.0002

/** The level of a wire that the controller does not drive. */
export const RELEASED = -1

/** A broken datasheet rule. */
export interface Violation {
    rule: string
    timeUs: number
    detail: string
}

/** Anything that a wire can lead to: a chip model, or a recorder of your own. */
export interface PinTarget {
    /** `level` is 0, 1, or -1 for released. Times never go backwards. */
    setPin(name: string, level: number, timeUs: number): void
    /** Tells the listener the byte driven onto d0…d7 (-1 for none) and from when it is valid. */
    watchBus?(listener: (byte: number, timeUs: number) => void): void
}

/**
 * What all models share: the record of broken rules, power, and seeded garbage.
 * @devsWhenUsed
 */
export abstract class ChipModel<Rule extends string = string> {
    /** The first 20 broken rules. */
    readonly violations: Violation[] = []
    violationCount = 0
    /** False from `powerOff` to `powerOn`. */
    powered = true
    /** How often the power has come back. */
    powerUps = 0
    private randomState: number

    constructor(seed: number | undefined) {
        this.randomState = Math.imul(seed ?? 1, 0x2c1b3c6d)
    }

    /** Until `powerOn`, the chip is dark, hears nothing and records no broken rule. */
    powerOff(timeUs: number): void {
        if (!this.powered) return
        this.onPowerOff(timeUs)
        this.powered = false
    }

    /** A chip that was off is as at power-up. Counters and violations stay. */
    powerOn(timeUs: number): void {
        if (this.powered) return
        this.onPowerOn(timeUs)
        this.powered = true
        this.powerUps++
    }

    powerCycle(timeUs: number): void {
        this.powerOff(timeUs)
        this.powerOn(timeUs)
    }

    // Both run before `powered` changes. A user's own model need not have them.
    /* eslint-disable @typescript-eslint/no-unused-vars */
    protected onPowerOff(timeUs: number): void {}
    protected onPowerOn(timeUs: number): void {}
    /* eslint-enable @typescript-eslint/no-unused-vars */

    protected violate(rule: Rule, timeUs: number, detail: string): void {
        if (!this.powered) return
        if (this.violationCount < KEPT_VIOLATIONS)
            this.violations.push({ rule, timeUs, detail })
        this.violationCount++
    }

    protected tooShort(
        rule: Rule,
        timeUs: number,
        sinceUs: number,
        minimumUs: number,
    ): void {
        const tookNs = Math.round((timeUs - sinceUs) * 1000)
        const minimumNs = Math.round(minimumUs * 1000)
        this.violate(rule, timeUs, `${tookNs} ns, needs ${minimumNs} ns`)
    }

    protected randomByte(): number {
        this.randomState = Math.imul(this.randomState ^ 0x5bd1e995, 1664525) ^ 1
        this.randomState ^= (this.randomState >> 15) & 0x1ffff
        return (this.randomState >> 8) & 0xff
    }

    protected randomize(memory: Buffer, mask: number): void {
        for (let i = 0; i < memory.length; i++)
            memory[i] = this.randomByte() & mask
    }
}

/** Bytes as a plain array, each one masked. */
export function copyOut(
    memory: Buffer,
    start: number,
    count: number,
    mask: number,
): number[] {
    const bytes: number[] = []
    for (let i = 0; i < count; i++) bytes.push(memory[start + i] & mask)
    return bytes
}

export function checkRange(
    what: string,
    value: number,
    min: number,
    max: number,
): void {
    if (!(value >= min && value <= max) || Math.floor(value) !== value)
        throw new RangeError(`${what} must be ${min} to ${max}, not ${value}`)
}

export function unknownPin(name: string): RangeError {
    return new RangeError(`the chip has no pin "${name}"`)
}
