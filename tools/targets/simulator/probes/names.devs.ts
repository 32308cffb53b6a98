// Learns the names of the program's roles and services, which the runtime keeps to itself.
import * as ds from "@devicescript/core"
import {
    ServerOptions,
    startServer as start,
} from "@devicescript/server/src/servercore"
import { note } from "./host.devs"

const roles: ds.Role[] = []
const roleNames: string[] = []
const servers: ds.ServerInterface[] = []

function watchRoles(): void {
    const runtime = ds as unknown as {
        _allocRole(serviceClass: number, name?: string): ds.Role
    }
    const allocate = runtime._allocRole
    runtime._allocRole = (serviceClass, name) => {
        const role = allocate(serviceClass, name)
        // The runtime's own choice, where the program makes none.
        for (let i = 0; name === undefined; i++)
            if (roleNames.indexOf(role.spec.name + i) < 0)
                name = role.spec.name + i
        roles.push(role)
        roleNames.push(name)
        note({ role: name, serviceClass })
        return role
    }
}
watchRoles()

export function nameOfRole(role: ds.Role): string {
    return roleNames[roles.indexOf(role)]
}

export function nameOfLatestRole(): string {
    return roleNames[roleNames.length - 1]
}

/** A display that the bench has been told of. */
export interface Described {
    _id?: number
}

/** A server of the library. */
interface DisplayServer {
    display?: Described
    instanceName(): string
}

export function startServer(
    server: ds.ServerInterface,
    options?: ServerOptions,
): string {
    servers.push(server)
    const role = start(server, options)
    const named = server as unknown as DisplayServer
    const id = named.display?._id
    if (id) note({ id, served: named.instanceName() })
    const { hwConfig } = (options ?? {}) as { hwConfig?: object }
    if (hwConfig) watchLeds(server as unknown as Leds, role, hwConfig)
    return role
}

/** The server of `startLed`, which leaves its pins alone in the simulator. */
interface Leds {
    buffer: { buffer: Buffer }
}

type Method = (first?: unknown, second?: unknown) => Promise<unknown>

/**
 * Puts a function round a method, if the program has linked it. `x.name`, and even `x["name"] = …`,
 * would link every method of that name into every program.
 */
export function wrapMethod(
    owner: object,
    name: string,
    wrap: (method: Method) => Method,
): void {
    const methods = owner as Record<string, Method>
    if (methods[name]) methods[name] = wrap(methods[name])
}

function watchLeds(leds: Leds, role: string, hwConfig: object): void {
    for (const pin of Object.values(hwConfig) as ds.PinBase[])
        if (pin?.gpio !== undefined) note({ server: "startLed", pin: pin.gpio })
    const tell = (): void =>
        note({ leds: role, pixels: leds["buffer"]["buffer"].toString("hex") })
    wrapMethod(leds, "show", show => async () => {
        tell()
        await show()
    })
    tell()
}

/** The instance names of a display's services, by the name of their kind. */
export function servicesOf(display: object): Record<string, string> {
    const names: Record<string, string> = {}
    for (const server of servers) {
        const named = server as unknown as DisplayServer
        if (named.display === display)
            names[server.spec.name] = named.instanceName()
    }
    return names
}
