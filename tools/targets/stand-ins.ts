import {
    CHANGE,
    fromHex,
    JD_SERIAL_MAX_PAYLOAD_SIZE,
    JDServiceServer,
    jdpack,
    LightBulbReg,
    Packet,
    RoleManagerCmd,
    SELF_ANNOUNCE,
    SerialCmd,
    SerialParityType,
    SerialReg,
    SRV_LIGHT_BULB,
    SRV_ROLE_MANAGER,
    SRV_SERIAL,
    type JDBus,
} from "../jacdac"
import type { M5450Module } from "../rig/parts/m5450-family"
import type { Rig } from "../rig/rig"
import type { SerialWiring, Wiring } from "../rig/wiring"
import { WallClock, type Clock } from "./clock"
import { standInBus, StandInDevice, type StandInBus } from "./stand-in-bus"

const TM1652_FORMAT = [19200, 8, SerialParityType.Odd, 1]

/** The runtime counts its struct's padding into the header of `set_role`, and so cuts the name by this much. */
const ROLE_PADDING = "\0".repeat(7)

/** Tells the firmware on the bus to bind a role to a device's first service. */
export function bindRole(bus: JDBus, role: string, deviceId: string): void {
    const binding = jdpack("b[8] u8 s", [
        fromHex(deviceId),
        1,
        role + ROLE_PADDING,
    ])
    // A name that fits no packet is left to the runtime's own choice.
    if (binding.length > JD_SERIAL_MAX_PAYLOAD_SIZE) return
    void Packet.from(RoleManagerCmd.SetRole, binding).sendAsMultiCommandAsync(
        bus,
        SRV_ROLE_MANAGER,
    )
}

class SerialPort extends JDServiceServer {
    constructor(transmit: (bytes: Buffer, suitsTM1652: boolean) => void) {
        super(SRV_SERIAL)
        const connected = this.addRegister(SerialReg.Connected, [0])
        const settings = [
            this.addRegister(SerialReg.BaudRate, [115200]),
            this.addRegister(SerialReg.DataBits, [8]),
            this.addRegister(SerialReg.ParityMode, [SerialParityType.None]),
            this.addRegister(SerialReg.StopBits, [1]),
        ]
        this.addCommand(SerialCmd.Send, ({ data }: Packet) =>
            transmit(
                Buffer.from(data),
                !!connected.values()[0] &&
                    settings.every(
                        (register, i) =>
                            Number(register.values()[0]) === TM1652_FORMAT[i],
                    ),
            ),
        )
    }
}

/**
 * The Jacdac servers that are part of a display's wiring: the Serial port of a `jacdacUart`, and a
 * dimmer. They have a bus of their own with the firmware, so no other program can bind to them.
 */
export class StandIns {
    private bridged?: StandInBus
    /** The device that serves each role. */
    private readonly devices = new Map<string, string>()

    constructor(
        private readonly rig: Rig,
        private readonly sendToFirmware: (frame: Uint8Array) => void,
        private readonly nowUs: () => number,
        private readonly clock: Clock = new WallClock(),
    ) {}

    receive(frame: Uint8Array): void {
        this.bridged?.receive(Uint8Array.from(frame))
    }

    readonly add = (wiring: Wiring): void => {
        if ("role" in wiring)
            this.serve(wiring.role, () => this.serialPort(wiring))
        else if ("dimmer" in wiring && wiring.dimmer)
            this.serve(wiring.dimmer, () => this.dimmer(wiring.name))
    }

    async close(): Promise<void> {
        await this.bridged?.close()
    }

    private serve(role: string, build: () => JDServiceServer): void {
        const { bus } = (this.bridged ??= standInBus(
            "wiring",
            this.clock,
            frame => {
                this.sendToFirmware(frame)
                if (Packet.fromBinary(frame).isAnnounce) this.bindRoles()
            },
        ))
        if (!this.devices.has(role)) {
            const provider = new StandInDevice(bus, build())
            bus.addServiceProvider(provider)
            this.devices.set(role, provider.deviceId)
        }
        // Even an old one: after a reset, the firmware has not heard of it.
        bus.emit(SELF_ANNOUNCE)
        this.bindRoles()
    }

    /** As soon as the firmware knows both a role and its server: left alone, it would bind them in order. */
    private bindRoles(): void {
        for (const [role, deviceId] of this.devices)
            bindRole(this.bridged!.bus, role, deviceId)
    }

    private serialPort({ net, role }: SerialWiring): JDServiceServer {
        return new SerialPort((bytes, suitsTM1652) => {
            if (suitsTM1652) this.rig.uarts.send(net, bytes, this.nowUs())
            else
                this.rig.complain(
                    `The Serial role ${role} sends, but is not open at 19200 8O1.`,
                )
        })
    }

    private dimmer(name: string): JDServiceServer {
        const server = new JDServiceServer(SRV_LIGHT_BULB)
        const level = server.addRegister<[number]>(LightBulbReg.Brightness, [1])
        const module = this.rig.display(name).modules[0] as M5450Module
        level.on(CHANGE, () => (module.brightness = level.values()[0]))
        return server
    }
}
