// What a wiring file says, as far as that can be checked without a board.
import { getNodeValue, type Node } from "jsonc-parser"
import { partNamed, PARTS, type Part } from "../rig/parts"
import { membersOf, quoted, type Member, type WiringFile } from "./file"
import {
    LEFT_OUT,
    LONGEST_TEXT,
    pinKeys,
    requiredKeys,
    valueKeys,
    type PinKey,
} from "./keys"
import { knownInstead } from "./nearest"
import { valueFault } from "./values"

/** The names of all displays have to fit the stored record beside what they show. */
const LONGEST_NAME_BYTES = 40
/** What the names of a display's further services add to its own. */
const SERVICE_SUFFIX = /_(text|dots|blink|notice|selftest|relay\d+)$/
const EXAMPLE =
    '{ "displays": { "meter": { "part": "ltm8522", "data": "GP16", "clock": "GP17", "enable": "GP18" } } }'

/** One display of a wiring file. */
export class Entry {
    /** By key, all but `part`. */
    readonly values = new Map<string, Node>()

    constructor(
        private readonly file: WiringFile,
        readonly name: string,
        readonly node: Node,
        readonly part: Part,
    ) {}

    valueOf(key: string): unknown {
        const node = this.values.get(key)
        return node && getNodeValue(node)
    }

    /** Notes a fault of one key, or without one of the whole display. */
    fault(key: string | undefined, text: string, at?: Node): void {
        const node = at ?? this.values.get(key ?? "") ?? this.node
        this.file.fault(node, `${titleOf(this.name, key)}: ${text}`)
    }
}

function titleOf(name: string, key?: string): string {
    const ofKey = key === undefined ? "" : `, key ${quoted(key)}`
    return `display ${quoted(name)}${ofKey}`
}

/** An object's members, each key once. */
function distinctMembers(
    file: WiringFile,
    object: Node,
    repeated: (key: string) => string,
): Member[] {
    const seen = new Set<string>()
    return membersOf(object).filter(({ key, value }) => {
        if (!seen.has(key)) return seen.add(key)
        file.fault(value.parent!, repeated(key))
        return false
    })
}

function pinFault(node: Node, { count, single }: PinKey): string | undefined {
    const isPin = ({ type }: Node): boolean =>
        type === "string" || type === "number"
    if ((!count || single) && isPin(node)) return undefined
    if (count && node.type === "array" && node.children!.every(isPin))
        return undefined
    const kinds = [
        ...(!count || single ? ["a pin"] : []),
        ...(count
            ? [`a list of ${[...new Set(count)].join(" to ")} pins`]
            : []),
    ]
    return `This takes ${kinds.join(" or ")}. A pin is a name, such as "GP16", or a GPIO number.`
}

function textFault(text: string): string | undefined {
    // The runtime refuses a whole program for one of these.
    if (/\p{Surrogate}/u.test(text))
        return "This has half of a character, such as \\ud83d. Complete or delete it."
    if ([...text].length > LONGEST_TEXT)
        return `This takes ${LONGEST_TEXT} characters at most.`
    return undefined
}

function keyFault(part: Part, { key, value }: Member): string | undefined {
    const [pins, values] = [pinKeys(part), valueKeys(part)]
    if (key === "text" && value.type === "string") return textFault(value.value)
    if (Object.hasOwn(pins, key)) return pinFault(value, pins[key])
    if (Object.hasOwn(values, key)) return valueFault(value, values[key])
    const known = Object.keys({ ...pins, ...values })
    return (
        LEFT_OUT.get(key) ??
        `The ${part.title} has no such option. ${knownInstead(key, known)}`
    )
}

function readPart(
    file: WiringFile,
    { key: name, value: display }: Member,
    members: Member[],
): Part | undefined {
    const names = PARTS.map(part => part.name)
    const node = members.find(({ key }) => key === "part")?.value
    const part = node?.type === "string" ? partNamed(node.value) : undefined
    if (part) return part
    const text =
        node?.type === "string"
            ? `There is no part ${quoted(node.value)}. ${knownInstead(node.value, names)}`
            : `This has to name one of ${names.join(", ")}.`
    file.fault(node ?? display, `${titleOf(name, "part")}: ${text}`)
    return undefined
}

function readEntry(file: WiringFile, display: Member): Entry | undefined {
    const { key: name, value: node } = display
    if (node.type !== "object") {
        const text = `This takes a part and its pins, as in ${EXAMPLE}`
        return void file.fault(node, `${titleOf(name)}: ${text}`)
    }
    const members = distinctMembers(
        file,
        node,
        key => `${titleOf(name, key)}: This is given twice. Delete one.`,
    )
    const part = readPart(file, display, members)
    if (!part) return undefined
    const entry = new Entry(file, name, node, part)
    for (const member of members.filter(({ key }) => key !== "part")) {
        const fault = keyFault(part, member)
        if (fault) entry.fault(member.key, fault, member.value.parent)
        else entry.values.set(member.key, member.value)
    }
    for (const key of requiredKeys(part))
        if (!members.some(member => member.key === key))
            entry.fault(key, `The ${part.title} needs this key. Add it.`)
    return entry
}

function nameFault(name: string, names: string[]): string | undefined {
    const owner = name.replace(SERVICE_SUFFIX, "")
    if (!name) return "Give it a name."
    if (Buffer.byteLength(name) > LONGEST_NAME_BYTES)
        return `Shorten the name to ${LONGEST_NAME_BYTES} bytes.`
    if (owner !== name && names.includes(owner))
        return `The name is kept for a service of ${quoted(owner)}. Choose another.`
    return textFault(name)
}

/** The object under `displays`, if there is one with a display in it. */
function findDisplays(file: WiringFile): Node | undefined {
    const root = file.parse()
    const members =
        root?.type === "object"
            ? distinctMembers(
                  file,
                  root,
                  key => `${quoted(key)} is given twice. Make it one.`,
              )
            : []
    for (const { key, value } of members)
        if (key !== "displays" && key !== "$schema")
            file.fault(
                value.parent!,
                `There is no key ${quoted(key)} here. Each display belongs under "displays".`,
            )
    const displays = members.find(({ key }) => key === "displays")?.value
    if (displays?.type === "object" && displays.children!.length)
        return displays
    file.fault(
        displays ?? root ?? { offset: 0 },
        `A wiring file has its displays by name under "displays", as in ${EXAMPLE}`,
    )
    return undefined
}

/** The displays whose part is known, with the values that are of the right kind. Faults are noted in the file. */
export function readDisplays(file: WiringFile): Entry[] {
    const displays = findDisplays(file)
    if (!displays) return []
    const members = distinctMembers(
        file,
        displays,
        name => `${titleOf(name)}: This name is given twice. Rename one.`,
    )
    const names = members.map(({ key }) => key)
    for (const { key, value } of members) {
        const fault = nameFault(key, names)
        if (fault) file.fault(value.parent!, `${titleOf(key)}: ${fault}`)
    }
    return members.flatMap(member => readEntry(file, member) ?? [])
}
