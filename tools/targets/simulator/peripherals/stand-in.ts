import {
    ControlCmd,
    JD_SERVICE_INDEX_CTRL,
    Packet,
    SELF_ANNOUNCE,
    type JDBus,
    type JDServiceServer,
} from "../../../jacdac"
import { StandInDevice } from "../../stand-in-bus"
import { bindRole } from "../../stand-ins"
import type { Control } from "./control"
import { inputControls } from "./input-controls"
import { outputControl } from "./output-controls"

const ANNOUNCE_FLAG_BYTES = 4

export function controlsOf(server: JDServiceServer): Control[] {
    const inputs = inputControls(server)
    return inputs.length ? inputs : [outputControl(server)]
}

/** A server for one role. It keeps its state while it is unplugged, as a real switch keeps its position. */
export class StandIn {
    readonly controls: Control[]
    private device?: StandInDevice

    constructor(
        private readonly bus: JDBus,
        readonly server: JDServiceServer,
        onError: (error: Error) => void,
    ) {
        this.controls = controlsOf(server)
        // Nobody awaits it, so a packet that the server chokes on would end the bench.
        const handle = server.handlePacket.bind(server)
        server.handlePacket = packet => handle(packet).catch(onError)
    }

    plugIn(role: string): void {
        const { bus } = this
        const device = new StandInDevice(bus, this.server)
        this.device = device
        bus.addServiceProvider(device)
        // After every announcement: left alone, the runtime would bind the roles in the order of their names.
        bus.on(
            SELF_ANNOUNCE,
            (this.bind = () => bindRole(bus, role, device.deviceId)),
        )
        bus.emit(SELF_ANNOUNCE)
    }

    unplug(): void {
        const { bus, device } = this
        if (!device) return
        // It restarts with no services, which frees the role at once. Silence would take 2 s.
        const farewell = Packet.from(
            ControlCmd.Services,
            new Uint8Array(ANNOUNCE_FLAG_BYTES),
        )
        farewell.serviceIndex = JD_SERVICE_INDEX_CTRL
        void device.sendPacketAsync(farewell)
        bus.off(SELF_ANNOUNCE, this.bind)
        bus.removeServiceProvider(device)
        this.device = undefined
    }

    private bind = (): void => {}
}
