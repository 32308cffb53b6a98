// An RP2040's PWM has eight slices for its 30 pins. Each server sets its whole slice up for itself, which zeroes the other's output.
import type { PinServer } from "./hardware"

const SLICES = 8

export interface PwmUse {
    user: string
    gpio: number
}

/** Whether the runtime drives the pin of this option with PWM. */
export function usesPwm({ kind, config }: PinServer, option: string): boolean {
    if (kind === "Motor") return option === "pin1" || option === "pin2"
    const isDimmer = kind === "LightBulb" && !!config.dimmable
    return (
        option === "pin" && (isDimmer || kind === "Buzzer" || kind === "Servo")
    )
}

const sliceOf = ({ gpio }: PwmUse): number => (gpio >> 1) % SLICES

/** A sentence for each two users of one slice. A motor's own two pins get along. */
export function sliceFaults(
    uses: PwmUse[],
    nameOf: (gpio: number) => string,
): string[] {
    const title = ({ user, gpio }: PwmUse): string =>
        `${user} on ${nameOf(gpio)}`
    return uses.flatMap((use, index) =>
        uses
            .slice(0, index)
            .filter(other => other.user !== use.user)
            .filter(other => sliceOf(other) === sliceOf(use))
            .map(
                other =>
                    `On a Pico, ${title(other)} and ${title(use)} share PWM slice ${sliceOf(use)}, and each switches the other off. Move one: a slice has an even GPIO, the next, and the two that are 16 away.`,
            ),
    )
}
