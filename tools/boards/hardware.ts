// What a program's `configureHardware` and `startButton`, `startRelay` and the like have set up. The
// compiler reads those calls, and leaves a table in the bytecode (the runtime's jd_dcfg.h).

/** Values by their path, such as `log.pinTX`. A pin is a GPIO number or a name. */
export type Config = Record<string, number | string>

/** A server that the runtime starts on the board's pins. */
export interface PinServer {
    /** As in `startPotentiometer`. */
    kind: string
    /** Of its role. */
    name: string
    config: Config
}

export interface Hardware {
    config: Config
    servers: PinServer[]
}

/** Where the image's header says that the table starts, and how long it is. */
const SECTION_AT = 104
const COUNT_AT = 12
const ENTRIES_AT = 88
const KEY_BYTES = 16
const ENTRY_BYTES = 24
const TYPE_BITS = 2
const FIRST_TEXT_TYPE = 2
/** In a key, this plus an index stands for an element of a list. A program's servers count from 0x40. */
const INDEX_MARK = 0x80
const FIRST_SERVER = INDEX_MARK + 0x40

function readTable(bytecode: Buffer): [string, number | string][] {
    if (!bytecode.readUInt32LE(SECTION_AT + 4)) return []
    const table = bytecode.subarray(bytecode.readUInt32LE(SECTION_AT))
    return Array.from({ length: table.readUInt16LE(COUNT_AT) }, (_, index) => {
        const entry = table.subarray(ENTRIES_AT + index * ENTRY_BYTES)
        const key = entry.toString("latin1", 0, entry.indexOf(0))
        const typeAndSize = entry.readUInt16LE(KEY_BYTES + 2)
        const value = entry.readInt32LE(KEY_BYTES + 4)
        if (typeAndSize % (1 << TYPE_BITS) < FIRST_TEXT_TYPE)
            return [key, value]
        const end = value + (typeAndSize >> TYPE_BITS)
        return [key, table.toString("utf8", value, end)]
    })
}

export function readHardware(bytecode: Buffer): Hardware {
    const config: Config = {}
    const configs: Config[] = []
    for (const [key, value] of readTable(bytecode)) {
        const index = key.charCodeAt(0) - FIRST_SERVER
        if (index < 0) config[key.replace(/[\x80-\xff]/g, pathOfIndex)] = value
        else (configs[index] ??= {})[key.slice(1)] = value
    }
    const servers: PinServer[] = []
    for (const config of configs) {
        const service = `${config.service}`.replace(/.*:/, "")
        const kind = service[0].toUpperCase() + service.slice(1)
        const before = servers.filter(server => server.kind === kind).length
        // The table names a nameless server after its service, and its role gets a number.
        const name =
            config.name === config.service
                ? `${service}_${before}`
                : `${config.name}`
        servers.push({ kind, name, config })
    }
    return { config, servers }
}

function pathOfIndex(mark: string): string {
    return `.${mark.charCodeAt(0) - INDEX_MARK}.`
}

/** The entries that name a pin, as the runtime tells them. */
export function pinEntries(config: Config): [string, number | string][] {
    return Object.entries(config).filter(([path]) =>
        /(^|\.)pin[^.]*$/.test(path),
    )
}
