// What a program asks for that a stand-in can serve: a role, or a server on its pins.
import type { Config, PinServer } from "../../../boards/hardware"
import {
    serviceSpecifications,
    serviceSpecificationFromClassIdentifier,
} from "../../../jacdac"

/** `start[int:0]` is served on the board's pins, `led[app:0]` by the program, and `Temperature_0?min=-40` by anyone. */
const ROLE_NAME = /^(.*?)(?:\[(int|app):(\d+)\]|\?(.*))?$/s

export interface Role {
    /** As the runtime has it. */
    fullName: string
    name: string
    serviceClass: number
    server?: "int" | "app"
    config: Config
    /** The same in every version of the program that has this hardware. */
    identity: string
    /** On the VM's clock. A server on pins has none while the program has made no role for it. */
    createdMs?: number
}

const isOfKind = ({ kind }: PinServer, serviceName = ""): boolean =>
    kind.toLowerCase() === serviceName.toLowerCase()

/** The order of the entries changes with a server's place in the program. */
const inOrder = (config: Config): string =>
    JSON.stringify(config, Object.keys(config).sort())

/** A server is known by its pins and options, since the number in its role's name counts those above it. */
function identityOf({ config }: PinServer, above: PinServer[]): string {
    const twins = above.filter(
        other => inOrder(other.config) === inOrder(config),
    )
    return `${inOrder(config)} ${twins.length}`
}

export function parseRole(
    fullName: string,
    serviceClass: number,
    pinServers: PinServer[],
): Role {
    const [, name, server, index, query] = ROLE_NAME.exec(fullName)!
    const spec = serviceSpecificationFromClassIdentifier(serviceClass)
    const alike = pinServers.filter(one => isOfKind(one, spec?.camelName))
    const onPins = server === "int" ? alike[Number(index)] : undefined
    const options = [...new URLSearchParams(query)].map(([key, text]) => [
        key,
        Number(text),
    ])
    return {
        fullName,
        name,
        serviceClass,
        server: server as Role["server"],
        config: onPins?.config ?? Object.fromEntries(options),
        identity: onPins
            ? identityOf(onPins, alike.slice(0, Number(index)))
            : `${serviceClass} ${fullName}`,
    }
}

/** The roles that the servers on pins would have. The compiler makes none for a call whose result is not used. */
export function rolesOfServers(pinServers: PinServer[]): Role[] {
    return serviceSpecifications().flatMap(({ camelName, classIdentifier }) =>
        pinServers
            .filter(server => isOfKind(server, camelName))
            .map(({ name }, index) =>
                parseRole(`${name}[int:${index}]`, classIdentifier, pinServers),
            ),
    )
}
