import assert from "node:assert/strict"
import {
    CMD_SET_REG,
    jdpack,
    jdunpack,
    type JDBus,
    type JDService,
    SystemReg,
} from "../../tools/jacdac"
import { readRegister } from "../../tools/bus/services"
import { eventually } from "../support/wait"

const SET_NUMBER = 0x80

function packing(service: JDService, name: string) {
    const spec = service.specification.packets.find(
        packet =>
            packet.name === name && ["rw", "ro", "const"].includes(packet.kind),
    )
    assert.ok(spec?.packFormat, `${service.specification.name} has ${name}`)
    return { code: spec.identifier, format: spec.packFormat }
}

/** Reads a register from the device, by its name in the Jacdac spec. Bytes come as an array. */
export async function get(service: JDService, name: string) {
    const { code, format } = packing(service, name)
    const fields = jdunpack<unknown[]>(
        await readRegister(service, code),
        format,
    )
    const plain = fields.map(field =>
        field instanceof Uint8Array ? [...field] : field,
    )
    return plain.length === 1 ? plain[0] : plain
}

export async function set(service: JDService, name: string, value: unknown) {
    const { format } = packing(service, name)
    const field = Array.isArray(value) ? Uint8Array.from(value) : value
    await setRaw(service, name, jdpack(format, [field]))
}

export async function setRaw(
    service: JDService,
    name: string,
    payload: ArrayLike<number>,
) {
    await service.sendCmdAsync(
        CMD_SET_REG | packing(service, name).code,
        Uint8Array.from(payload),
    )
}

export async function setNumber(service: JDService, value: number) {
    await service.sendCmdAsync(SET_NUMBER, jdpack("f64", [value]))
}

export function codes(text: string) {
    return [...Buffer.from(text)]
}

/** A service of any class, by its instance name. */
export function named(bus: JDBus, serviceClass: number, name: string) {
    return eventually(async () => {
        for (const service of bus.services({ serviceClass })) {
            const bytes = await readRegister(service, SystemReg.InstanceName)
            if (Buffer.from(bytes).toString() === name) return service
        }
        assert.fail(`no service is named ${name}`)
    })
}
