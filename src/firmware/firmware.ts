import { Display, guardUptime, serveControls } from "../index"
import { clientHasWritten } from "../services/base"
import { runDemo } from "./demo"
import { DisplayMemory, Named } from "./memory"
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
    private displays: Named[] = []

    constructor(private memory: DisplayMemory) {}

    /** Starts a part under a role name. With a `text`, it shows that at first and there is no demo. */
    async add<Options extends Served>(
        name: string,
        start: (options: Options) => Promise<Display>,
        options: Options,
        text?: string,
    ): Promise<void> {
        const display = await start({
            characterScreen: true,
            dotMatrix: true,
            ...options,
            roleName: name,
            // The chips have held it through the reboot.
            keepContent: this.memory.holds(name) || options.keepContent,
        })
        this.displays.push({ name, display, text })
    }

    /** Shows the texts or the demo, unless this is the start after a planned reboot and clients had written before it. */
    async run(): Promise<void> {
        const { displays, memory } = this
        // A part that only drives relays has nothing to show.
        const showing = displays
            .map(named => named.display)
            .filter(display => display.width > 0)
        // They come last, so that the displays' own services keep their indexes.
        for (const display of showing) serveControls(display)
        // Only now: a DeviceScript client never sees a service that starts after the first announcement.
        await memory.restore(displays)
        guardUptime(async () => {
            if (clientHasWritten || memory.hasRestored)
                await memory.save(displays)
            // That waits for a self test, which the next start would otherwise write into.
            for (const display of showing) await display.refresh()
        })
        if (memory.hasRestored) return
        const withText = displays.filter(named => named.text !== undefined)
        for (const named of withText) await named.display.showText(named.text)
        if (!withText.length) await runDemo(showing)
    }
}

export async function startFirmware(): Promise<Firmware> {
    const memory = new DisplayMemory(new StoredRecord())
    await memory.load()
    return new Firmware(memory)
}
