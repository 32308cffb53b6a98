// One display of each shape that a client must tell apart. Only `clockWithText` takes text.
import { gpio } from "@devicescript/core"
import {
    spiUart,
    startHDSP253x,
    startLTM8522,
    startTM1652,
    startTSM5052,
} from "../../src"
import { handles } from "./mailbox.devs"

const data = gpio(2)
const clock = gpio(4)
const tm1652 = async (roleName: string, tx: number, options: object) =>
    await startTM1652({
        roleName,
        uart: spiUart({ tx: gpio(tx) }),
        digits: 4,
        ...options,
    })
Object.assign(handles, {
    tsm5052: await startTSM5052({
        roleName: "tsm5052",
        data,
        clock,
        enable: gpio(1),
    }),
    meter: await startLTM8522({
        roleName: "meter",
        data,
        clock,
        enable: gpio(5),
    }),
    clock: await tm1652("clock", 3, { colon: [2] }),
    clockWithText: await tm1652("clockWithText", 7, {
        colon: [2],
        characterScreen: true,
    }),
    onePoint: await tm1652("onePoint", 11, {
        colon: [1],
        colonAfter: 1,
        points: [2],
    }),
    sign: await startHDSP253x({
        roleName: "sign",
        data: [6, 8, 9, 10, 12, 13, 14, 15].map(gpio),
        address: [16, 17, 18, 19, 20].map(gpio),
        ce: gpio(21),
    }),
})
