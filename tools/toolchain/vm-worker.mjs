// Runs the DeviceScript VM for vm.ts. Plain JavaScript, because a thread does not inherit tsx.
import { Buffer } from "node:buffer"
import { createHash } from "node:crypto"
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname } from "node:path"
import { performance } from "node:perf_hooks"
import { clearTimeout, setTimeout } from "node:timers"
import { compileFunction } from "node:vm"
import {
    parentPort,
    receiveMessageOnPort,
    workerData,
} from "node:worker_threads"
import { provideSocket, refuseSockets } from "./vm-sockets.mjs"

/** @type {import("./vm").VmSetup} */
const setup = workerData

const LARGEST_BATCH = 2000
const LARGEST_BACKLOG = 50
const TIME_EVENT_MS = 10
/** Made-up time passes by this much whenever the VM looks at its clock. */
const STRETCH_MS = 0.02
/** The VM looks at its clock far more often than this, even while idle. */
const LONGEST_JUMP_MS = 500
/** A program that never rests is stopped in the middle of its turn, this long after it should have paused. */
const LONGEST_OVERRUN_MS = 10
// A twin message: a mark where a frame has its size, a header, a topic that ends in a zero, and data.
const TWIN_MARK = 0xff
const TWIN_HEADER_BYTES = 16
// As in the probes' host.devs.ts.
const NOTE = "led-displays note"
const QUESTION = "led-displays question"
const MAILBOX = "led-displays mailbox"
/** As the runtime logs a warning. */
const NO_NETWORK =
    "* On made-up time there is no network. To reach a server, give startBench { realTime: true }."

/** @type {import("./vm").VmEvent[]} */
let batch = []
let madeUpMs = 1
/** The time as the VM last read it. */
let nowMs = 0
let stalledMs = 0
let reportedMs = 0
let mailboxAt = -1
/** Where made-up time must stop next. */
let pauseAtMs = setup.isPaced ? 0 : Infinity
/**
 * The frames that came during a pause.
 * @type {Uint8Array[]}
 */
const inbox = []
/** @type {NodeJS.Timeout | undefined} */
let timer

/**
 * Sends the batch, and waits until no more than `allowed` batches are unread.
 * @param {number} allowed
 */
function flush(allowed = LARGEST_BACKLOG) {
    if (!batch.length) return
    let waiting = Atomics.add(setup.backlog, 0, 1) + 1
    parentPort?.postMessage(batch)
    batch = []
    for (; waiting > allowed; waiting = Atomics.load(setup.backlog, 0))
        Atomics.wait(setup.backlog, 0, waiting)
}

/** @param {import("./vm").VmEvent} event */
function report(...event) {
    if (batch.push(event) >= LARGEST_BATCH) flush()
}

/**
 * Real time, less the stalls of a busy computer. After a jump of 2 s the VM would give up its own
 * services for gone, and `readSetting` would never return.
 * @returns {number}
 */
function realMs() {
    const ms = performance.now() - stalledMs
    if (nowMs && ms - nowMs > LONGEST_JUMP_MS) {
        stalledMs += ms - nowMs - LONGEST_JUMP_MS
        return nowMs + LONGEST_JUMP_MS
    }
    return ms
}

/** Waits until vm.ts has taken all events, and says how far to go on. */
function pause() {
    tellTime()
    batch.push(["pause", nowMs])
    flush(0)
    const port = /** @type {import("node:worker_threads").MessagePort} */ (
        parentPort
    )
    for (let next; (next = receiveMessageOnPort(port));)
        if (typeof next.message === "number") pauseAtMs = next.message
        else inbox.push(next.message)
}

function tellTime() {
    if (nowMs > reportedMs) report("time", (reportedMs = nowMs))
}

/** The VM's clock. It is read between fibers, so this runs even while a program never rests. */
function now() {
    nowMs = Math.floor(
        setup.madeUpTime
            ? (madeUpMs += setup.stretchMs ?? STRETCH_MS)
            : realMs(),
    )
    if (nowMs - reportedMs >= TIME_EVENT_MS) {
        tellTime()
        if (!setup.isPaced) flush()
    }
    if (nowMs >= pauseAtMs + LONGEST_OVERRUN_MS) pause()
    return nowMs
}

/**
 * The VM's `require`. On made-up time, chance is made up too.
 * @returns {(name: string) => unknown}
 */
function modulesOfVm() {
    const require = createRequire(setup.bundle)
    let calls = 0
    /** @param {number} outputLength */
    const randomBytes = outputLength =>
        createHash("shake128", { outputLength }).update(`${calls++}`).digest()
    return name =>
        setup.madeUpTime && name === "crypto" ? { randomBytes } : require(name)
}

/**
 * The VM is one module of the CLI's file. Running the whole file would take a second longer.
 * @returns {Promise<any>}
 */
function loadVm() {
    const text = readFileSync(setup.bundle)
    const start = text.indexOf("\nvar require_devicescript_vm = ")
    const end = text.indexOf("\n});\n", start)
    if (start < 0 || end < 0)
        throw new Error(
            "This version of @devicescript/cli has no VM that these tools know.",
        )
    /** @type {(wrapped: Record<string, Function>) => unknown} */
    const unwrap = wrapped => {
        const module = { exports: {} }
        Object.values(wrapped)[0](module.exports, module)
        return module.exports
    }
    const quiet = { log() {}, debug() {}, warn() {}, error() {} }
    const surroundings = {
        __commonJS: unwrap,
        require: modulesOfVm(),
        __filename: setup.bundle,
        __dirname: dirname(setup.bundle),
        Date: { now },
        console: quiet,
    }
    const source = `${text.toString("utf8", start, end)}\n})\nreturn require_devicescript_vm`
    return compileFunction(
        source,
        Object.keys(surroundings),
    )(...Object.values(surroundings))()
}

const vm = await loadVm()

/**
 * A program cannot be called, so answers are written into a buffer of its own. It names that by
 * sending the buffer's random content, inverted so that the message itself is not what is found.
 * @param {Buffer} message
 */
function receiveTwinMessage(message) {
    const topicEnd = message.indexOf(0, TWIN_HEADER_BYTES)
    const topic = message.toString("utf8", TWIN_HEADER_BYTES, topicEnd)
    const data = message.subarray(topicEnd + 1)
    if (topic === NOTE) report("note", data, nowMs)
    else if (topic === MAILBOX)
        mailboxAt = Buffer.from(vm.HEAPU8.buffer).indexOf(
            data.map(byte => ~byte),
        )
    else if (topic === QUESTION && mailboxAt >= 0) {
        batch.push(["question", data, nowMs])
        flush(0)
        vm.HEAPU8.set(setup.answerBytes, mailboxAt)
    }
}

/** @param {Uint8Array} frame */
function sendFrame(frame) {
    if (setup.isPaced) {
        tellTime()
        pauseAtMs = Math.min(pauseAtMs, nowMs)
    }
    report("frame", frame)
}

Object.assign(vm, {
    sendPacket(/** @type {Uint8Array} */ bytes) {
        if (bytes[2] === TWIN_MARK)
            receiveTwinMessage(Buffer.from(bytes.buffer))
        else sendFrame(bytes)
    },
    dmesg: (/** @type {string} */ line) => report("log", line),
    panicHandler(/** @type {number} */ code) {
        mailboxAt = -1
        report("ended", code)
    },
    flashLoad: () => setup.flash ?? new Uint8Array(),
    flashSave: (/** @type {Uint8Array} */ content) =>
        report("flash", content.slice()),
})

function takeMadeUpTurn() {
    // One a turn: the runtime's queue is short, and its own packets go through it too.
    const frame = inbox.shift()
    if (frame) deliver(frame)
    const idleMs = vm._jd_em_process() / 1000
    if (setup.stretchMs) report("turn", nowMs)
    if (nowMs >= pauseAtMs) pause()
    if (!inbox.length)
        madeUpMs = Math.max(madeUpMs, Math.min(madeUpMs + idleMs, pauseAtMs))
}

function run() {
    clearTimeout(timer)
    try {
        while (setup.madeUpTime) takeMadeUpTurn()
        timer = setTimeout(run, vm._jd_em_process() / 1000)
    } catch (error) {
        // That is how the runtime resets its chip here.
        if (/** @type {Error} */ (error).name !== "ExitStatus") throw error
        report("reboot")
        vm.sockClose()
        parentPort?.off("message", receive)
    } finally {
        flush()
    }
}

/** @param {Uint8Array} frame */
function deliver(frame) {
    const at = vm._malloc(frame.length)
    vm.HEAPU8.set(frame, at)
    vm._jd_em_frame_received(at)
    vm._free(at)
}

/** @param {Uint8Array} frame */
function receive(frame) {
    deliver(frame)
    run()
}

if (setup.isPaced) refuseSockets(vm, () => report("log", NO_NETWORK))
else provideSocket(vm, run)
vm.devsGcStress(!!setup.gcStress)
vm.devsSetDeviceId(setup.deviceId)
const refusal = vm.devsDeploy(setup.bytecode)
if (refusal)
    throw new Error(
        `The VM refuses the program (error ${refusal}). It may be too large.`,
    )
parentPort?.on("message", receive)
run()
