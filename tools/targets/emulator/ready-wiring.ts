import { loadBoard } from "../../boards/board"
import { wiringOf } from "../../boards/wiring"
import type { ModuleWiring } from "../../rig/wiring"

/** The GPIO of each signal in the Pico's board definition, such as `HDSP_D0`. */
export function picoWiring(): Record<string, number> {
    return wiringOf(loadBoard("pico"))
}

/** The ready firmware's five displays on such signals. `inverted` puts a transistor before the TM1652. */
export function readyDisplays(
    gpio = picoWiring(),
    inverted = false,
): ModuleWiring[] {
    const controls = (name: string): ModuleWiring["services"] => ({
        blink: `${name}_blink`,
        notice: `${name}_notice`,
    })
    const numeric = (
        name: string,
    ): Pick<ModuleWiring, "name" | "services"> => ({
        name,
        services: { digits: name, text: `${name}_text`, ...controls(name) },
    })
    const bus = (letter: string, length: number): number[] =>
        Array.from({ length }, (_, bit) => gpio[`HDSP_${letter}${bit}`])
    return [
        ...(["tsm5052", "ltm8522", "m5481"] as const).map(part => ({
            ...numeric(part),
            part,
            data: gpio.M5450_DATA,
            clock: gpio.M5450_CLOCK,
            enable: gpio[`${part.toUpperCase()}_ENABLE`],
        })),
        {
            ...numeric("tm1652"),
            part: "tm1652",
            uart: { net: gpio.TM1652_TX, inverted },
            digits: 4,
        },
        {
            part: "hdsp253x",
            name: "hdsp253x",
            services: {
                text: "hdsp253x",
                dots: "hdsp253x_dots",
                ...controls("hdsp253x"),
                selfTest: "hdsp253x_selftest",
            },
            data: bus("D", 8),
            address: bus("A", 5),
            ce: gpio.HDSP_CE,
            wr: gpio.HDSP_WR,
            rd: gpio.HDSP_RD,
            direction: gpio.HDSP_DIRECTION,
            flash: gpio.HDSP_FL,
            reset: gpio.HDSP_RST,
        },
    ]
}
