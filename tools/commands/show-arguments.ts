import { UserError, userPath } from "../command"
import { isPart, PARTS, type Part } from "../rig/picture"
import { printable } from "../printable"

const KNOWN_PARTS = `The parts are ${PARTS.join(", ")}.`

export const USAGE = `Usage: npm run show -- [--json] [--vcd FILE] [--serial] PART TEXT

${KNOWN_PARTS}

  --json      print only what is lit, as JSON
  --vcd FILE  write the pin activity, for PulseView or GTKWave
  --serial    use a board on a USB serial port in place of the simulator`

export interface Request {
    part: Part
    text: string
    json: boolean
    serial: boolean
    vcd?: string
}

const misuse = (why: string): UserError =>
    new UserError(`${printable(why)}\n\n${USAGE}`)

/** Undefined asks for help. Not `util.parseArgs`, to which "-5" and "--.-" are options. */
export function parseRequest(args: string[]): Request | undefined {
    const rest = [...args]
    const words: string[] = []
    const options = { json: false, serial: false }
    let vcd: string | undefined
    while (rest.length) {
        const arg = rest.shift()!
        const isText = words.length === 1
        if (arg === "--json") options.json = true
        else if (arg === "--serial") options.serial = true
        else if (arg === "--vcd") vcd = rest.shift() ?? ""
        else if (arg.startsWith("--vcd=")) vcd = arg.slice("--vcd=".length)
        else if (arg === "--help") return undefined
        else if (arg === "--" && rest.length) words.push(...rest.splice(0))
        else if (isText || !/^--?[a-z]/.test(arg)) words.push(arg)
        else throw misuse(`Unknown option ${arg}.`)
    }

    if (vcd === "" || vcd?.startsWith("--"))
        throw misuse("--vcd needs a file name.")
    if (vcd && options.serial)
        throw misuse(
            "--vcd needs the simulator: a board's pins cannot be seen.",
        )
    if (!words.length) throw misuse("Name a part and what it should show.")
    const [name, text] = words
    const part = name.toLowerCase()
    if (!isPart(part))
        throw new UserError(`Unknown part "${printable(name)}". ${KNOWN_PARTS}`)
    if (words.length < 2) throw misuse('Give the text. "" clears the display.')
    if (words.length > 2) throw misuse("Put text with spaces in quotes.")
    return { part, text, ...options, vcd: vcd && userPath(vcd) }
}
