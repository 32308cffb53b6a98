// `devicescript-led-displays/node`. Its TypeScript is loaded as it is, so installing needs no build step.
import { register } from "tsx/esm/api"

// The namespace keeps the loader away from the user's own imports. Their tsconfig.json is not for these files.
const loader = register({
    namespace: "devicescript-led-displays",
    tsconfig: false,
})

/** @param {string} path */
const load = path => loader.import(path, import.meta.url)

export const {
    ChipModel,
    HDSP253xModel,
    LTM8522Model,
    M5450Model,
    M5481Model,
    romCharacter,
    SC16IS750Model,
    TM1652Model,
    TSM5052Model,
    VirtualClock,
    VirtualI2C,
    VirtualPin,
    VirtualSpi,
    VirtualUart,
} = await load("../../src/virtual/index.ts")

/** @type {typeof import("./types").startBench} */
export const startBench = async (...args) =>
    (await load("../bench/test-bench.ts")).startBench(...args)

/** @type {typeof import("./types").connect} */
export const connect = async (...args) =>
    (await load("../client/connect.ts")).connect(...args)
