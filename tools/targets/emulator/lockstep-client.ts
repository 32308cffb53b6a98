import {
    CMD_ADVERTISEMENT_DATA,
    CMD_GET_REG,
    CMD_SET_REG,
    Packet,
    SystemReg,
} from "../../jacdac"
import type { EmulatedBoard } from "./board"

interface Address {
    deviceIdentifier: string
    serviceIndex: number
}

/**
 * A Jacdac client that works in emulated time, so that a run can be repeated to the cycle.
 * A jacdac-ts bus keeps wall-clock timers, and adds traffic of its own.
 */
export class LockstepClient {
    private readonly addresses = new Map<string, Address>()
    private readonly answered = new Set<string>()

    constructor(private readonly board: EmulatedBoard) {
        board.pico.on("frame", frame => {
            for (const packet of Packet.fromFrame(frame, 0))
                if (packet.isReport) this.receive(packet)
        })
    }

    /** Runs the board until it has a service with this instance name. */
    find(name: string): Address {
        return this.board.runUntil(`the service ${name}`, () =>
            this.addresses.get(name),
        )
    }

    send(name: string, command: number, data: Uint8Array): void {
        this.sendTo(this.find(name), Packet.from(command, data))
    }

    setRegister(name: string, register: number, data: Uint8Array): void {
        this.send(name, CMD_SET_REG | register, data)
    }

    private sendTo(address: Address, packet: Packet): void {
        Object.assign(packet, address, { isCommand: true })
        this.board.pico.send(packet.toBuffer())
    }

    private receive(report: Packet): void {
        const { deviceIdentifier, serviceIndex, serviceCommand, data } = report
        this.answered.add(`${deviceIdentifier}/${serviceIndex}`)
        const getName = CMD_GET_REG | SystemReg.InstanceName
        if (serviceCommand === getName)
            this.addresses.set(report.stringData, {
                deviceIdentifier,
                serviceIndex,
            })
        if (serviceIndex !== 0 || serviceCommand !== CMD_ADVERTISEMENT_DATA)
            return
        // An announcement holds a word of flags, then the class of each further service.
        for (let index = 1; index < data.length / 4; index++) {
            if (this.answered.has(`${deviceIdentifier}/${index}`)) continue
            this.sendTo(
                { deviceIdentifier, serviceIndex: index },
                Packet.onlyHeader(getName),
            )
        }
    }
}
