import { UserError } from "../command"
import {
    addServiceProvider,
    serviceProviderDefinitions,
    serviceSpecifications,
    SensorServer,
    type JDBus,
    type JDServiceServer,
    type ServiceProviderDefinition,
} from "../jacdac"

export interface SimulatedSensor {
    definition: ServiceProviderDefinition
    reading?: number
}

const plainName = (name: string): string =>
    name.toLowerCase().replace(/[\s_-]/g, "")

/** `temperature` or `temperature=23.4`: a Jacdac service that jacdac-ts can simulate, and its reading. */
export function parseSensor(text: string): SimulatedSensor {
    const [name, value] = text.split(/=(.*)/s)
    const spec = serviceSpecifications().find(
        spec => plainName(spec.camelName) === plainName(name),
    )
    const definition = serviceProviderDefinitions().find(
        ({ serviceClasses }) =>
            serviceClasses.length === 1 &&
            serviceClasses[0] === spec?.classIdentifier,
    )
    if (!definition)
        throw new UserError(
            `No Jacdac service ${JSON.stringify(name)} can be simulated. Try temperature, humidity or lightLevel.`,
        )
    if (value === undefined) return { definition }
    const [server] = definition.services()
    const takesNumber =
        server instanceof SensorServer && server.reading.values().length === 1
    if (!takesNumber)
        throw new UserError(
            `The reading of ${spec!.camelName} is not one number.`,
        )
    if (!value.trim() || !Number.isFinite(Number(value)))
        throw new UserError(`${JSON.stringify(value)} is no number.`)
    return { definition, reading: Number(value) }
}

/** Puts the sensor on the bus, for a program's role to bind to. */
export function addSensor(
    bus: JDBus,
    { definition, reading }: SimulatedSensor,
): JDServiceServer {
    const services = definition.services()
    const [server] = services
    if (server instanceof SensorServer) {
        // The program gets the reading that the user sees, with no noise.
        server.reading.skipErrorInjection = true
        if (reading !== undefined) server.reading.setValues([reading])
    }
    addServiceProvider(bus, { ...definition, services: () => services })
    return server
}
