// No board is at hand, so the simulator sits behind a pseudo-terminal.
import assert from "node:assert/strict"
import { Simulator } from "../../tools/targets/simulator/simulator"
import { linkBehind } from "../serial/link-behind"
import { PICO, Sockets } from "../serial/ports"
import { eventually } from "../support/wait"

export class SimulatedBoard {
    readonly sockets = new Sockets()
    simulator!: Simulator
    path!: string
    unplug!: () => Promise<unknown>

    constructor(private readonly program = "src/main.ts") {}

    /** Powers it up afresh. */
    async plug(program = this.program) {
        const port = await this.sockets.plug("ttyACM0", PICO)
        const simulator = await Simulator.start(linkBehind(port), program)
        this.simulator = simulator
        this.path = port.path
        this.unplug = () => Promise.all([simulator.stop(), port.unplug()])
    }

    picture(name: string) {
        return this.simulator.rig.picture(name)
    }

    expectText(name: string, text: string) {
        return eventually(() => assert.equal(this.picture(name).text, text))
    }

    async remove() {
        await this.unplug()
        await this.sockets.remove()
    }
}
