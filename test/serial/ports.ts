// Pseudo-terminals that pass for USB serial ports. No port of the machine is listed or opened.
import { spawn } from "node:child_process"
import { once } from "node:events"
import {
    chmodSync,
    existsSync,
    mkdtempSync,
    renameSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { outsideTool } from "../support/outside-tools"
import { eventually } from "../support/wait"

const socat = outsideTool("socat")

/** The stand-in for udevadm is what serialport runs on Linux only. */
export const skip = process.platform === "linux" ? socat.skip : "not Linux"

export const PICO = { id: "2e8a:000a", serial: "JD0123456789ABCDEF" }
export const ESP32S3 = { id: "303a:4001", serial: "JDA1B2C3D4E5F6" }
export const ESP32C3 = { id: "303a:1001", serial: "34:85:18:00:00:01" }
export const CP2102 = { id: "10c4:ea60", serial: "0001" }
export const CH340 = { id: "1a86:7523", serial: "" }
export const MODEM = { id: "12d1:1506", serial: "" }

type Identity = typeof PICO

/** The device's end of a port. */
export interface Device {
    path: string
    /** All that the host has written. */
    received(): Buffer
    onData(listener: (bytes: Buffer) => void): void
    write(bytes: Uint8Array | string): void
    unplug(): Promise<void>
}

/** The USB sockets of a computer, as a process with `env` sees them. */
export class Sockets {
    readonly folder = mkdtempSync(join(tmpdir(), "ports-"))
    readonly env = { PATH: this.folder + delimiter + process.env.PATH }
    private readonly plugged = new Map<Device, Identity>()

    constructor() {
        chmodSync(this.folder, 0o755)
        writeFileSync(
            join(this.folder, "udevadm"),
            `#!/bin/sh\nexec /bin/cat "${this.folder}/listing"\n`,
            { mode: 0o755 },
        )
        this.list()
    }

    async plug(name: string, identity: Identity): Promise<Device> {
        const path = join(this.folder, name)
        const child = spawn(socat.path, [`PTY,link=${path},rawer`, "STDIO"])
        const closed = once(child, "close")
        const chunks: Buffer[] = []
        child.stdout.on("data", bytes => chunks.push(bytes))
        child.stdin.on("error", () => {})
        const device: Device = {
            path,
            received: () => Buffer.concat(chunks),
            onData: listener => child.stdout.on("data", listener),
            write: bytes => child.stdin.write(bytes),
            unplug: async () => {
                this.plugged.delete(device)
                this.list()
                child.kill()
                await closed
            },
        }
        await eventually(() => {
            if (!existsSync(path)) throw new Error(`socat made no ${path}`)
        })
        this.plugged.set(device, identity)
        this.list()
        return device
    }

    async remove(): Promise<void> {
        for (const device of this.plugged.keys()) await device.unplug()
        rmSync(this.folder, { recursive: true })
    }

    private list(): void {
        const entries = [...this.plugged].map(([{ path }, { id, serial }]) =>
            [
                "P: /devices/usb",
                "N: ttyUSB",
                `E: DEVNAME=${path}`,
                `E: ID_VENDOR_ID=${id.split(":")[0]}`,
                `E: ID_MODEL_ID=${id.split(":")[1]}`,
                `E: ID_SERIAL_SHORT=${serial}\n\n`,
            ].join("\n"),
        )
        writeFileSync(join(this.folder, "next"), entries.join(""))
        renameSync(join(this.folder, "next"), join(this.folder, "listing"))
    }
}
