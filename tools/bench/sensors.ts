import { addSensor, type SimulatedSensor } from "../bus/simulated-sensor"
import type { JDBus } from "../jacdac"
import { nameAfter } from "../targets/simulator/peripherals/control"
import { Panel } from "../targets/simulator/peripherals/panel"
import { controlsOf } from "../targets/simulator/peripherals/stand-in"
import type { Target } from "../targets/target"
import type { Subject } from "../views/subject"

/**
 * Puts the sensors of `--simulate` on the bus. The function that it returns lists their controls
 * before a target's own inputs.
 */
export function addSensors(
    bus: JDBus,
    sensors: SimulatedSensor[],
): (target: Target) => Subject {
    const controls = sensors.flatMap(sensor => {
        const server = addSensor(bus, sensor)
        const { camelName, name } = server.specification
        return controlsOf(server).map(control => ({
            ...control,
            name: nameAfter(camelName, control),
            what: `${name}, from --simulate`,
        }))
    })
    return target => {
        if (!controls.length)
            return {
                snapshot: () => target.snapshot(),
                work: target.work?.bind(target),
            }
        const targetNames = (): string[] =>
            target.snapshot().peripherals?.map(({ name }) => name) ?? []
        const panel = new Panel(() => controls, bus.scheduler, targetNames)
        return {
            snapshot() {
                const { peripherals = [], ...rest } = target.snapshot()
                return {
                    ...rest,
                    peripherals: [...panel.views(), ...peripherals],
                }
            },
            work: request =>
                target.work && targetNames().includes(request.name)
                    ? target.work(request)
                    : panel.work(request),
        }
    }
}
