// The servers of jacdac-ts, set up as a program has asked for them.
import type { Config } from "../../../boards/hardware"
import { isAnalog } from "../../../boards/server-warnings"
import {
    GamepadButtons,
    GamepadServer,
    isInfrastructure,
    isSensor,
    JDServiceServer,
    LightBulbReg,
    RelayReg,
    RotaryEncoderReg,
    RotaryEncoderServer,
    SensorServer,
    serviceProviderDefinitionFromServiceClass,
    serviceProviderDefinitions,
    serviceSpecificationFromClassIdentifier,
    SRV_BRAILLE_DISPLAY,
    SRV_CHARACTER_SCREEN,
    SRV_DOT_MATRIX,
    SRV_GAMEPAD,
    SRV_INDEXED_SCREEN,
    SRV_LIGHT_BULB,
    SRV_SEVEN_SEGMENT_DISPLAY,
    SystemReg,
} from "../../../jacdac"
import { answerAsAnalogPin } from "./analog-pin"

const DISPLAY_CLASSES = [
    SRV_SEVEN_SEGMENT_DISPLAY,
    SRV_CHARACTER_SCREEN,
    SRV_DOT_MATRIX,
    SRV_BRAILLE_DISPLAY,
    SRV_INDEXED_SCREEN,
]

/** The options of the `start…` functions and of DeviceScript's sensor drivers. */
const REGISTERS: Record<string, number> = {
    clicksPerTurn: RotaryEncoderReg.ClicksPerTurn,
    // As the runtime reads it. The types have `initalActive`, which does nothing.
    initialActive: RelayReg.Active,
    maxCurrent: RelayReg.MaxSwitchingCurrent,
    variant: SystemReg.Variant,
    min: SystemReg.MinReading,
    max: SystemReg.MaxReading,
}

/** A stand-in for a display would swallow what is meant for a real one. The runtime serves its own roles. */
export function mayStandIn(serviceClass: number): boolean {
    const spec = serviceSpecificationFromClassIdentifier(serviceClass)
    return !DISPLAY_CLASSES.includes(serviceClass) && !isInfrastructure(spec)
}

function lightBulb({ service, dimmable }: Config): JDServiceServer {
    // One on a pin is dimmable only on request.
    const dims = service === undefined || !!dimmable
    return new JDServiceServer(SRV_LIGHT_BULB, {
        intensityValues: [0],
        intensityProcessor: ([level]) => [dims ? level : Number(level > 0)],
        registerValues: [{ code: LightBulbReg.Dimmable, values: [dims] }],
    })
}

function gamepad(config: Config): JDServiceServer {
    const buttonsAvailable = Object.entries(GamepadButtons)
        .filter(([name]) => `pin${name}` in config)
        .reduce((all, [, button]) => all | Number(button), 0)
    return new GamepadServer({ buttonsAvailable })
}

function plainServer(
    serviceClass: number,
    config: Config,
): JDServiceServer | undefined {
    if (serviceClass === SRV_LIGHT_BULB) return lightBulb(config)
    if (serviceClass === SRV_GAMEPAD && config.service) return gamepad(config)
    const definition =
        serviceProviderDefinitionFromServiceClass(serviceClass) ??
        serviceProviderDefinitions().find(({ serviceClasses }) =>
            serviceClasses.includes(serviceClass),
        )
    if (definition)
        return definition
            .services()
            .find(server => server.serviceClass === serviceClass)
    const spec = serviceSpecificationFromClassIdentifier(serviceClass)
    const fields = spec?.packets.find(
        ({ kind, identifier }) =>
            kind === "ro" && identifier === SystemReg.Reading,
    )?.fields
    if (!fields || !isSensor(spec)) return undefined
    if (fields.some(({ storage, startRepeats }) => !storage || startRepeats))
        return undefined
    return new SensorServer(serviceClass, {
        readingValues: fields.map(() => 0),
    })
}

/** Nothing, for a service that jacdac-ts cannot play. */
export function buildServer(
    serviceClass: number,
    config: Config,
): JDServiceServer | undefined {
    const server = plainServer(serviceClass, config)
    for (const [option, code] of Object.entries(REGISTERS))
        if (Number.isFinite(config[option]))
            server?.addRegister(code)?.setValues([config[option]])
    // The program gets the reading that the user sees, with no noise.
    if (server instanceof SensorServer) server.reading.skipErrorInjection = true
    if (server instanceof SensorServer && isAnalog(config))
        answerAsAnalogPin(server, config)
    return server
}

/** Has it a state that is only in the board's memory? A switch's position is not, but a knob's count is. */
export function forgetsAtReset(server: JDServiceServer): boolean {
    return (
        server instanceof RotaryEncoderServer ||
        !(server instanceof SensorServer)
    )
}
