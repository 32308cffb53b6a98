// Where the runtime's servers on pins do other than their options' types say.
import { printable } from "../printable"
import type { PinServer } from "./hardware"

/** A potentiometer, a light sensor and the like. */
export function isAnalog({ service }: PinServer["config"]): boolean {
    return `${service}`.startsWith("analog:")
}

function optionFaults({ config }: PinServer): string[] {
    const { initalActive, scale, offset } = config
    return [
        initalActive &&
            "ignores initalActive, and starts open. Close it in the program.",
        isAnalog(config) &&
            scale !== undefined &&
            "ignores scale. Scale its reading in the program.",
        isAnalog(config) &&
            offset &&
            "takes its offset for its scale too. Add the offset in the program.",
    ].filter(fault => typeof fault === "string")
}

/** Options that compile, and then do not do what they say. */
export function optionWarnings(servers: PinServer[]): string[] {
    return servers.flatMap(server =>
        optionFaults(server).map(fault =>
            printable(`Warning: on a board, ${server.name} ${fault}`),
        ),
    )
}

const RESISTORS: Record<string, string> = {
    Switch: "a pull-up or pull-down resistor of its own",
    RotaryEncoder: "a pull-up resistor of its own on each pin",
}

/** Only a button's pin is pulled by the runtime. Whether the circuit has these, nothing here can tell. */
export function resistorRemarks(servers: PinServer[]): string[] {
    return servers
        .filter(({ kind }) => Object.hasOwn(RESISTORS, kind))
        .map(({ kind, name }) =>
            printable(`On a board, ${name} needs ${RESISTORS[kind]}.`),
        )
}
