import { LightBulb } from "@devicescript/core"
import { RoleLink } from "../wire/role"

/**
 * A PWM light bulb that feeds the brightness input of a chip.
 *
 * @devsWhenUsed
 */
export class Dimmer {
    private link: RoleLink
    private level: number

    /** `refresh` has everything sent, as a bulb that has just bound needs. */
    constructor(
        private bulb: LightBulb,
        refresh: () => Promise<void>,
    ) {
        if (bulb.isBound === undefined)
            throw new TypeError("dimmer must be a LightBulb client")
        this.link = new RoleLink(bulb, refresh)
    }

    async dim(level: number, everything: boolean): Promise<void> {
        const { bulb } = this
        // An unbound dimmer must not hold up the digits.
        if (!bulb.isBound || (level === this.level && !everything)) return
        this.level = level
        await this.link.whileBound(
            async () => await bulb.intensity.write(level),
        )
    }
}
