import { UserError } from "../../../command"
import {
    isInput,
    type InputRequest,
    type Peripheral,
} from "../../../rig/peripheral"

const OFF_WORDS = ["0", "off", "up", "released", "low", "false", "still"]
const ON_WORDS = ["1", "on", "down", "pressed", "high", "true", "moving"]
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i
const KNOB_RANGE = { min: -(2 ** 31), max: 2 ** 31 - 1, step: 1 }
/** Enough for any reading, and too few to show the error of adding tenths. */
const DIGITS = 12

function twoWayLevel({ name }: Peripheral, value = ""): number {
    const word = value.trim().toLowerCase()
    if (OFF_WORDS.includes(word)) return 0
    if (ON_WORDS.includes(word)) return 1
    throw new UserError(
        `${name} takes 1 or 0, or a word such as on, off, down, up, high or low.`,
    )
}

/** The value that a request asks an input to take, if any. Throws a UserError for one that it cannot. */
export function levelAfter(
    input: Peripheral,
    { value, steps }: InputRequest,
): number | undefined {
    if (value === undefined && steps === undefined) return undefined
    const { name, kind } = input
    if (!isInput(input))
        throw new UserError(`${name} is an output: only the program sets it.`)
    if (kind === "button" || kind === "switch") return twoWayLevel(input, value)
    const { min, max, step } = input.range ?? KNOB_RANGE
    if (value === undefined) {
        const moved = Number((input.value + steps! * step).toPrecision(DIGITS))
        return Math.min(Math.max(moved, min), max)
    }
    const level = DECIMAL.test(value.trim()) ? Number(value) : NaN
    const isWhole = Number.isInteger(level)
    if (level >= min && level <= max && (isWhole || kind === "slider"))
        return level
    throw new UserError(
        kind === "knob"
            ? `${name} takes its position, a whole number of clicks.`
            : `${name} takes a number from ${min} to ${max}.`,
    )
}
