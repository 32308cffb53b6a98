// Tells the bench what the driver of an own chip is given, and which pins are the driver's.
import * as ds from "@devicescript/core"
import {
    SegmentDisplay,
    SegmentDisplayOptions,
    startSegmentDisplay as start,
} from "../../../../src/index.original"
import { announce, newDisplayId } from "./displays.devs"
import { beforeEachMode, note } from "./host.devs"

/** What the runtime's `spi` and `i2c` call. In the simulator, each throws. */
interface Ports {
    spiConfigure(): void
    spiXfer(write: Buffer, read: Buffer): Promise<void>
    _i2cTransaction(
        address: number,
        write: Buffer,
        read: Buffer,
    ): Promise<number>
}

const ports = ds as unknown as Ports
// A program may well do this before it starts its display.
ports.spiConfigure = () => {}

/** Lets a driver's transfers succeed, and read zeros. A failing link would be sent only a frame now and then. */
function lendPorts(isDriver: () => boolean): void {
    const { spiXfer, _i2cTransaction: i2cXfer } = ports
    ports.spiXfer = async (write, read) => {
        if (!isDriver()) await spiXfer(write, read)
    }
    ports._i2cTransaction = async (address, write, read) =>
        isDriver() ? 0 : await i2cXfer(address, write, read)
}

function claimPins(id: number, isDriver: () => boolean): void {
    const nets: number[] = []
    beforeEachMode(net => {
        if (!isDriver() || nets.indexOf(net) >= 0) return
        nets.push(net)
        note({ id, ownNet: net })
    })
}

export async function startSegmentDisplay(
    options: SegmentDisplayOptions,
): Promise<SegmentDisplay> {
    // The library says what is wrong.
    if (typeof options?.send !== "function") return await start(options)
    const id = newDisplayId()
    let sender: number
    // Other fibers run while `send` pauses.
    const isDriver = (): boolean => ds.Fiber.self().id === sender
    lendPorts(isDriver)
    claimPins(id, isDriver)
    const { send, digits, points, colon, colonAfter } = options
    const display = await start({
        ...options,
        send: async frame => {
            sender = ds.Fiber.self().id
            const { segments, brightness } = frame
            const sent = segments.toString("hex")
            note({ id, sent, colon: frame.colon, brightness })
            await send(frame)
        },
    })
    announce(display, id, { part: "own", digits, points, colon, colonAfter })
    return display
}
