import { pinEntries, type PinServer } from "../../../boards/hardware"
import { REFRESH } from "../../../jacdac"
import type { Clock } from "../../clock"
import { standInBus, type StandInBus } from "../../stand-in-bus"
import { Census } from "./census"
import { nameAfter, type NamedControl } from "./control"
import { parseRole, rolesOfServers, type Role } from "./role"
import { buildServer, forgetsAtReset, mayStandIn } from "./servers"
import { StandIn } from "./stand-in"

/** For a real service to turn up. A server on the program's own pins never will. */
const PATIENCE_MS = 2000
/** Every device on the bus announces itself within this time. */
const LISTENING_MS = 600
/** For the program to make a role for a server on its pins. */
const ROLE_MS = 600

const byNumber = new Intl.Collator("en", { numeric: true }).compare

interface ServedRole extends Role {
    /** Since when no real service has been left for it. */
    unservedMs?: number
    /** Null if there can be none. */
    standIn?: StandIn | null
}

const isCreated = ({ createdMs }: Role): boolean => createdMs !== undefined

function patienceFor(role: Role, isAlone: boolean): number {
    if (!isCreated(role)) return ROLE_MS
    return isAlone || role.server === "int" ? 0 : PATIENCE_MS
}

/** The order in which roles get real services: the runtime's, but those on pins come last. */
function byClaim(a: Role, b: Role): number {
    return (
        Number(a.server === "int") - Number(b.server === "int") ||
        a.createdMs! - b.createdMs! ||
        (a.fullName < b.fullName ? -1 : 1)
    )
}

/**
 * Gives a stand-in to each of a program's roles that no real service is left for. They have a bus of
 * their own with the program, so no other can bind to them.
 */
export class RoleStandIns {
    /** Of the services on the hub, and of those that the program serves itself. */
    readonly others: Census
    /** False until it knows which real services there are. */
    hasListened = false
    private readonly own: Census
    private readonly bridged: StandInBus
    private readonly listensUntilMs: number
    /** By their role's identity. They outlast restarts and reloads. */
    private readonly standIns = new Map<string, StandIn | null>()
    private roles: ServedRole[] = []
    private pinServers: PinServer[] = []
    private isRunning = true

    /** With `isAlone` no real service can turn up, so nothing waits for one. */
    constructor(
        sendToFirmware: (frame: Uint8Array) => void,
        private readonly warn: (text: string) => void,
        private readonly clock: Clock,
        private readonly isAlone: boolean,
    ) {
        this.others = new Census(clock)
        this.own = new Census(clock)
        this.bridged = standInBus("roles", clock, sendToFirmware)
        this.listensUntilMs = clock.timestamp + (isAlone ? 0 : LISTENING_MS)
        this.bridged.bus.on(REFRESH, () => this.look())
    }

    /** Is a stand-in about to come? */
    get isAwaited(): boolean {
        return this.roles.some(
            role => role.unservedMs !== undefined && role.standIn === undefined,
        )
    }

    /** Takes a frame of the program's. */
    receive(frame: Uint8Array): void {
        this.own.hear(frame)
        this.bridged.receive(Uint8Array.from(frame))
    }

    add(fullName: string, serviceClass: number, createdMs: number): void {
        if (!mayStandIn(serviceClass)) return
        const role = parseRole(fullName, serviceClass, this.pinServers)
        this.drop(({ identity }) => identity === role.identity)
        this.roles.push({ ...role, createdMs })
        // Once the rest of the VM's turn is known, which may make it a display's dimmer.
        this.clock.setTimeout(() => this.look(), 0)
    }

    remove(fullName: string): void {
        this.drop(role => role.fullName === fullName)
    }

    /** The program has stopped. Its next start must not find them, or it would bind them in any order. They stay in view. */
    pause(): void {
        this.isRunning = false
        for (const { standIn } of this.roles) standIn?.unplug()
    }

    /** The board has been reset, and the servers on its pins with it. */
    reset(): void {
        for (const { server, identity, standIn } of this.roles)
            if (server === "int" && standIn && forgetsAtReset(standIn.server))
                this.standIns.delete(identity)
    }

    /** The program begins, with these servers on its pins, and will create its roles again. */
    restart(pinServers: PinServer[] = []): void {
        this.pause()
        this.pinServers = pinServers
        this.roles = rolesOfServers(pinServers).filter(({ serviceClass }) =>
            mayStandIn(serviceClass),
        )
        this.isRunning = true
    }

    controls(nameOfPin: (pin: number | string) => string): NamedControl[] {
        return this.roles.flatMap(({ name, config, standIn }) => {
            if (!standIn) return []
            const pins = pinEntries(config).map(([, pin]) => nameOfPin(pin))
            const kind = standIn.server.specification.name
            return standIn.controls.map(control => ({
                ...control,
                name: nameAfter(name, control),
                what: pins.length
                    ? `${kind} on ${pins.sort(byNumber).join(", ")}`
                    : kind,
            }))
        })
    }

    async close(): Promise<void> {
        this.pause()
        await this.bridged.close()
    }

    private drop(matches: (role: Role) => boolean): void {
        for (const { standIn } of this.roles.filter(matches)) standIn?.unplug()
        this.roles = this.roles.filter(role => !matches(role))
    }

    private look(): void {
        const nowMs = this.clock.timestamp
        if (!this.isRunning || nowMs < this.listensUntilMs) return
        this.hasListened = true
        const unserved = new Set(this.unserved())
        for (const role of this.roles) {
            if (isCreated(role) && !unserved.has(role)) {
                role.standIn?.unplug()
                role.standIn = role.unservedMs = undefined
                continue
            }
            role.unservedMs ??= nowMs
            const isDue =
                nowMs - role.unservedMs >= patienceFor(role, this.isAlone)
            if (!isDue || role.standIn !== undefined) continue
            role.standIn = this.standInFor(role)
            role.standIn?.plugIn(role.fullName)
        }
    }

    private unserved(): Role[] {
        const classes = new Set(this.roles.map(role => role.serviceClass))
        return [...classes].flatMap(serviceClass => {
            const alike = this.roles.filter(
                role => role.serviceClass === serviceClass,
            )
            const roles = alike.filter(isCreated)
            const count = (server: Role["server"]): number =>
                roles.filter(role => role.server === server).length
            // The program's own spare servers, such as a display's relays or a button with no role, are no use to a role on pins.
            const spare =
                Math.max(0, this.own.count(serviceClass) - count("app")) +
                (alike.length - roles.length)
            const served =
                Math.min(spare, count(undefined)) +
                this.others.count(serviceClass)
            return roles
                .filter(({ server }) => server !== "app")
                .sort(byClaim)
                .slice(served)
        })
    }

    private standInFor({
        name,
        identity,
        serviceClass,
        config,
    }: Role): StandIn | null {
        const known = this.standIns.get(identity)
        if (known !== undefined) return known
        const server = buildServer(serviceClass, config)
        if (!server)
            this.warn(`The bench has no stand-in for the role ${name}.`)
        const onError = ({ message }: Error): void =>
            this.warn(`The stand-in for ${name} failed: ${message}`)
        const standIn = server
            ? new StandIn(this.bridged.bus, server, onError)
            : null
        this.standIns.set(identity, standIn)
        return standIn
    }
}
