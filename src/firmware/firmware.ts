import { Display, guardUptime } from "../index"
import { clientHasWritten } from "../services/base"
import { runDemo } from "./demo"
import { DisplayMemory } from "./memory"
import { StoredRecord } from "./record"

/** What the firmware adds to a part's options. Each part takes those that it knows. */
interface Served {
    roleName?: string
    keepContent?: boolean
    characterScreen?: boolean
    dotMatrix?: boolean
}

/**
 * Displays with no program of their own: served in every way that they can be, and kept over the
 * planned reboot. The ready firmware and wiring files differ only in what they `add`.
 */
export class Firmware {
    private displays: Record<string, Display> = {}
    private texts: Record<string, string> = {}

    constructor(private memory: DisplayMemory) {}

    /** Starts a part under a role name. With a `text`, it shows that at first and there is no demo. */
    async add<Options extends Served>(
        name: string,
        start: (options: Options) => Promise<Display>,
        options: Options,
        text?: string,
    ): Promise<void> {
        this.displays[name] = await start({
            characterScreen: true,
            dotMatrix: true,
            ...options,
            roleName: name,
            // The chips have held it through the reboot.
            keepContent: this.memory.holds(name) || options.keepContent,
        })
        if (text !== undefined) this.texts[name] = text
    }

    /** Shows the texts or the demo, unless this is the start after a planned reboot and clients had written before it. */
    async run(): Promise<void> {
        const { displays, texts, memory } = this
        // Only now: a DeviceScript client never sees a service that starts after the first announcement.
        await memory.restore(displays)
        guardUptime(async () => {
            if (clientHasWritten || memory.hasRestored) await memory.save()
        })
        if (memory.hasRestored) return
        const names = Object.keys(texts)
        for (const name of names) await displays[name].showText(texts[name])
        if (!names.length) await runDemo(Object.values(displays))
    }
}

export async function startFirmware(): Promise<Firmware> {
    const memory = new DisplayMemory(new StoredRecord())
    await memory.load()
    return new Firmware(memory)
}
