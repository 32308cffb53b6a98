// How a user works the sensors of jacdac-ts.
import {
    ButtonServer,
    GamepadButtons,
    GamepadServer,
    MotionEvent,
    REFRESH,
    RotaryEncoderServer,
    SensorServer,
    SRV_MOTION,
    SwitchServer,
    SystemReg,
    type JDServiceServer,
} from "../../../jacdac"
import { FRACTION, slider, twoWay, type Control } from "./control"

type Sensor = SensorServer<number[]>
type Field = Sensor["reading"]["specification"]["fields"][number]

/** A reading with more is a date or a place, which its server keeps by itself. */
const MOST_FIELDS = 3
/** How far a slider reaches, by its unit, where nothing else says. */
const REACH: Record<string, number> = { [FRACTION]: 1, g: 4, "°/s": 500 }
const DEFAULT_REACH = 100
const FLOAT_DECIMALS = 6

/** At once: a program that streams it would else wait for up to a second. */
function setReading(sensor: Sensor, index: number, value: number): void {
    sensor.reading.setValues(sensor.reading.values().with(index, value))
    void sensor.reading.sendGetAsync()
}

const isOn = (sensor: Pick<Sensor, "reading"> | SwitchServer): boolean =>
    !!sensor.reading.values()[0]

const button = (isDown: () => boolean, set: Control["set"]): Control =>
    twoWay("button", ["released", "pressed"], isDown, set)

/** The shortest that the field stores as `value`. So 23.4 and 23.4375 both read as typed. */
function shortestDecimal(value: number, { shift = 0, storage }: Field): number {
    const bits = 8 * Math.abs(storage) - Number(storage < 0)
    const stored = (number: number): number =>
        Math.min(Math.round(number * 2 ** shift), 2 ** bits - 1)
    for (let decimals = 0; decimals < shift; decimals++) {
        const shorter = Number(value.toFixed(decimals))
        if (stored(shorter) === stored(value)) return shorter
    }
    return value
}

function fieldSlider(
    sensor: Sensor,
    index: number,
    set = (value: number) => setReading(sensor, index, value),
): Control {
    const { fields } = sensor.reading.specification
    const field: Field = fields[index]
    const { unit = "", shift = 0, isFloat } = field
    // As many as the fixed-point format holds of any number.
    const decimals = isFloat
        ? FLOAT_DECIMALS
        : Math.floor(shift * Math.log10(2))
    const tidy = (value: number): number => Number(value.toFixed(decimals))
    const reading = (): number => {
        const value = sensor.reading.values()[index]
        return isFloat ? tidy(value) : shortestDecimal(value, field)
    }
    const limit = (code: number): number | undefined =>
        sensor.register<[number]>(code)?.values()?.[0]
    const reach = REACH[unit] ?? DEFAULT_REACH
    const isSigned = field.storage < 0 || isFloat
    const [min, max] = [
        limit(SystemReg.MinReading) ??
            field.typicalMin ??
            field.absoluteMin ??
            (isSigned ? -reach : 0),
        limit(SystemReg.MaxReading) ??
            field.typicalMax ??
            field.absoluteMax ??
            reach,
    ].map(tidy)
    return {
        ...slider(
            // A sensor may be started outside its usual range.
            [Math.min(min, reading()), Math.max(max, reading())],
            unit,
            reading,
            set,
            Number(`1e-${decimals}`),
        ),
        part: fields.length > 1 ? field.name : undefined,
    }
}

function gamepadControls(pad: GamepadServer): Control[] {
    const [available] = pad.buttonsAvailable.values()
    const buttons = Object.entries(GamepadButtons)
        .map(([part, bit]) => ({ part, bit: Number(bit) }))
        .filter(({ bit }) => available & bit)
        .map(({ part, bit }) => ({
            part,
            ...button(
                () => !!(pad.reading.values()[0] & bit),
                down => void (down ? pad.down(bit) : pad.up(bit)),
            ),
        }))
    const axes = [1, 2].map(index =>
        fieldSlider(pad as unknown as Sensor, index, value => {
            const [, x, y] = pad.reading.values().with(index, value)
            void pad.updateDirection(x, y)
        }),
    )
    return pad.isAnalog ? [...axes, ...buttons] : buttons
}

function knob(encoder: RotaryEncoderServer): Control {
    return {
        read() {
            const [value] = encoder.reading.values()
            const [clicksPerTurn] = encoder.clicksPerTurn.values()
            return { kind: "knob", value, state: `${value}`, clicksPerTurn }
        },
        set: position => setReading(encoder as unknown as Sensor, 0, position),
    }
}

function pushButton(server: ButtonServer): Control {
    const sensor = server as unknown as Sensor
    return button(
        () => isOn(sensor),
        down => {
            setReading(sensor, 0, down)
            // Left alone it looks every 100 ms, and would miss a quick click.
            if (server.device.bus) server.emit(REFRESH)
        },
    )
}

function onOffSwitch(server: SwitchServer): Control {
    return twoWay(
        "switch",
        ["off", "on"],
        () => isOn(server),
        on => {
            void (on ? server.switchOn() : server.switchOff())
            void server.reading.sendGetAsync()
        },
    )
}

function motionSwitch(sensor: Sensor): Control {
    return twoWay(
        "switch",
        ["still", "moving"],
        () => isOn(sensor),
        moving => {
            if (moving && !isOn(sensor))
                void sensor.sendEvent(MotionEvent.Movement)
            setReading(sensor, 0, moving)
        },
    )
}

/** None, for a server that measures nothing which a user could set. */
export function inputControls(server: JDServiceServer): Control[] {
    if (server instanceof ButtonServer) return [pushButton(server)]
    if (server instanceof SwitchServer) return [onOffSwitch(server)]
    if (server instanceof RotaryEncoderServer) return [knob(server)]
    if (server instanceof GamepadServer) return gamepadControls(server)
    if (!(server instanceof SensorServer)) return []
    if (server.serviceClass === SRV_MOTION) return [motionSwitch(server)]
    const values: unknown[] = server.reading.values() ?? []
    const isPlain =
        values.length <= MOST_FIELDS &&
        values.every(value => typeof value === "number")
    return isPlain ? values.map((_, index) => fieldSlider(server, index)) : []
}
