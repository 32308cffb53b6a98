// The UARTs that are no pin of the board. Each puts its edges on a net of the rig.
import {
    SC16IS750Model,
    VirtualClock,
    VirtualUart,
    type TM1652Model,
} from "../../src/virtual"
import type { Net } from "./net"
import type { BridgeWiring } from "./wiring"

type Drive = (net: Net, level: number, timeUs: number) => void

const DEFAULT_ADDRESS = 0x48

export class Uarts {
    readonly bridges = new Map<number, SC16IS750Model>()
    private readonly freeAtUs = new Map<Net, number>()

    constructor(private readonly drive: Drive) {}

    addBridge({
        net,
        address = DEFAULT_ADDRESS,
        crystalHz,
        channel,
    }: BridgeWiring): void {
        const bridge =
            this.bridges.get(address) ??
            new SC16IS750Model({ address, crystalHz, channels: 2 })
        this.bridges.set(address, bridge)
        bridge.attach(this.transmitPin(net), channel)
    }

    /** Sends at exactly 19200 8O1. Bytes given while the net is busy follow at once, as from a FIFO. */
    send(net: Net, bytes: Buffer, timeUs: number): void {
        const clock = new VirtualClock(() => 0)
        const startUs = clock.tick(
            Math.max(timeUs, this.freeAtUs.get(net) ?? 0),
        )
        this.freeAtUs.set(net, startUs + (bytes.length * 11e6) / 19200)
        void new VirtualUart(this.transmitPin(net), clock).sendFrame(bytes)
    }

    /** The models of UARTs expect a TM1652 on their pin, but use only these two of its methods. */
    private transmitPin(net: Net): TM1652Model {
        const pin: Pick<TM1652Model, "setPin" | "advance"> = {
            setPin: (_, level, timeUs) => this.drive(net, level, timeUs),
            advance() {},
        }
        return pin as TM1652Model
    }
}
