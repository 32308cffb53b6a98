// Makes a sensor of jacdac-ts answer as the runtime's analog server does. The user sets the pin's level.
import type { Config } from "../../../boards/hardware"
import {
    CMD_GET_REG,
    Packet,
    SystemReg,
    type JDServerServiceProvider,
    type SensorServer,
} from "../../../jacdac"

const FULL_READING = 0xffff
const UNIT_SCALE = 1024

/** The runtime reads `offset` where it means to read `scale`. */
function readingAt(level: number, offset: number): number {
    const raw = Math.round(level * FULL_READING)
    const reading =
        offset + Math.floor((raw * (offset || UNIT_SCALE)) / UNIT_SCALE)
    return Math.min(Math.max(reading, 0), FULL_READING)
}

export function answerAsAnalogPin(
    server: SensorServer<[number]>,
    { offset = 0 }: Config,
): void {
    const send = (reading: number): Promise<void> =>
        server.sendPacketAsync(
            Packet.jdpacked(CMD_GET_REG | SystemReg.Reading, "u16", [reading]),
        )
    // It samples only once it has been asked. Each start of the program plugs it into a new device.
    let samplesOn: JDServerServiceProvider | undefined
    server.reading.sendGetAsync = async () => {
        if (samplesOn !== server.device) return
        await send(readingAt(server.reading.values()[0], Number(offset)))
    }
    const handle = server.handlePacket.bind(server)
    server.handlePacket = async packet => {
        const asks = (register: SystemReg): boolean =>
            packet.registerIdentifier === register
        const isFirstRead =
            asks(SystemReg.Reading) && samplesOn !== server.device
        if (asks(SystemReg.Reading) || asks(SystemReg.StreamingSamples))
            samplesOn = server.device
        await (isFirstRead ? send(0) : handle(packet))
    }
}
