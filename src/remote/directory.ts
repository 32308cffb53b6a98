import * as ds from "@devicescript/core"
import { Signal } from "../wire/signal"
import { RemoteService, textOf } from "./service"

const INSTANCE_NAME = 0x109

/**
 * The display services on the bus. A program sees a service only through a role, and a
 * role takes the first free one of its class, so this keeps one role more than there are services.
 */
export class Directory {
    readonly services: RemoteService[] = []
    /** Raised when a service comes, goes or may have more to say. */
    readonly news = new Signal()
    private roles: ds.Role[] = []

    /** Adds a role for each class that has none to spare. Returns whether it did. */
    grow(): boolean {
        const count = this.roles.length
        this.keepSpare(ds.SevenSegmentDisplay.spec.classIdentifier)
        this.keepSpare(ds.CharacterScreen.spec.classIdentifier)
        return this.roles.length > count
    }

    /** Asks for the names that are missing. Returns whether none is. */
    learnNames(): boolean {
        let isComplete = true
        for (const service of this.services) {
            if (service.name !== undefined) continue
            const name = service.constant(INSTANCE_NAME)
            // The program's own displays are left nameless, and so are never found.
            const isOwn = service.device === ds.deviceIdentifier("server")
            if (name) service.name = isOwn ? "" : textOf(name)
            else isComplete = false
        }
        return isComplete
    }

    /** Waits until there is news, a question is due again, or it is that time. */
    async untilNews(at: number): Promise<void> {
        for (const service of this.services)
            at = Math.min(at, service.nextRetryAt())
        await this.news.wait(at < Infinity ? at - ds.millis() : undefined)
    }

    private keepSpare(serviceClass: number): void {
        for (const role of this.roles)
            if (!role.isBound && role.spec.classIdentifier === serviceClass)
                return
        // Roles choose in the order of their names, so the program's own come first.
        const role = ds._allocRole(serviceClass, `~display${this.roles.length}`)
        this.roles.push(role)
        const { services, news } = this
        let service: RemoteService
        // Unlike `binding()`, this also tells of a move straight from one service to another.
        role._onPacket = async packet => {
            if (packet) return service?.receive(packet)
            if (service) {
                service.leave()
                services.insert(services.indexOf(service), -1)
            }
            service = role.isBound ? new RemoteService(role, news) : undefined
            if (service) services.push(service)
            news.raise()
        }
    }
}
