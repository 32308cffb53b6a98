// The drive that an RP2040 offers when it starts with BOOTSEL held.
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { open } from "node:fs/promises"
import { join } from "node:path"
import { UserError } from "../command"
import { BLOCK_BYTES } from "./uf2-blocks"

const LABEL = "RPI-RP2"
const INFO_FILE = "INFO_UF2.TXT"

/** Nothing unless the folder is a boot drive. */
function infoOf(drive: string): string | undefined {
    try {
        return readFileSync(join(drive, INFO_FILE), "utf8")
    } catch {
        return undefined
    }
}

/** The boot drives that are mounted where desktops mount them. */
export function bootDrives(): string[] {
    if (process.platform === "win32")
        return [..."DEFGHIJKLMNOPQRSTUVWXYZ"]
            .map(letter => `${letter}:\\`)
            .filter(drive => infoOf(drive)?.includes(LABEL))
    const parents =
        process.platform === "darwin"
            ? ["/Volumes"]
            : ["/media", "/run/media"].map(at =>
                  join(at, `${process.env.USER}`),
              )
    return parents
        .filter(parent => existsSync(parent))
        .flatMap(parent =>
            readdirSync(parent)
                .filter(name => name.startsWith(LABEL))
                .map(name => join(parent, name)),
        )
        .filter(drive => infoOf(drive) !== undefined)
}

/** Resolves once the board has the whole file, not when the system's cache has. */
export async function copyToDrive(file: string, drive: string): Promise<void> {
    const info = infoOf(drive)
    if (info === undefined)
        throw new UserError(
            `${drive} is not a board's boot drive: it has no ${INFO_FILE}. Plug the board in while you hold BOOTSEL, and name its ${LABEL} drive.`,
        )
    if (info.includes("RP2350"))
        throw new UserError(
            `${drive} is a Pico 2 or another RP2350, for which DeviceScript has no runtime.`,
        )
    const image = readFileSync(file)
    try {
        const copy = await open(join(drive, "fw.uf2"), "w")
        try {
            await copy.appendFile(image.subarray(0, -BLOCK_BYTES))
            await copy.sync()
            // The board restarts at the last block, and may take its drive away before that is confirmed.
            await copy.appendFile(image.subarray(-BLOCK_BYTES))
            await copy.sync().catch(() => {})
        } finally {
            await copy.close().catch(() => {})
        }
    } catch (error) {
        const { code } = error as NodeJS.ErrnoException
        throw new UserError(
            `Cannot write to ${drive} (${code}). Plug the board in again while you hold BOOTSEL.`,
        )
    }
}
