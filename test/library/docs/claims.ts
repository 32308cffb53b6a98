// A comment in an example can say what the display then shows: `await meter.showNumber(5) // "  5"`.
import assert from "node:assert/strict"
import { writeFileSync } from "node:fs"
import { benchFor } from "../../support/bench"

const COMMENTED_CALL = /^\s*await (\w+)\..*\) \/\/ (.*)/
const STEP_MS = 10
const LONGEST_EXAMPLE_MS = 120_000

function commentedCalls(code: string) {
    // A display on another device has no model here.
    if (code.includes("connectDisplay")) return []
    return code.split("\n").flatMap((source, line) => {
        const [, target, comment] = COMMENTED_CALL.exec(source) ?? []
        return target ? [{ line, source, target, comment }] : []
    })
}

export function claimsOf(code: string) {
    return commentedCalls(code).flatMap(({ comment, ...call }) => {
        const [, text] = /^"(.*?)"/.exec(comment) ?? []
        return text === undefined ? [] : [{ ...call, text }]
    })
}

/** The lines that seem to say what is shown, in a form that goes unchecked. */
export function unquotedClaims(code: string) {
    return commentedCalls(code)
        .filter(({ source }) => /\.(show\w+|notify)\(/.test(source))
        .filter(({ comment }) => /^(\d|-|dashes)/.test(comment))
        .map(({ source }) => source)
}

/** A field's text is read on its display. */
function displayBehind(target: string, code: string): string {
    const field = RegExp(`const ${target} = (\\w+)\\.field\\(`).exec(code)
    return field ? displayBehind(field[1], code) : target
}

function withMarks(code: string) {
    const lines = code.split("\n")
    for (const { line, source, target } of claimsOf(code))
        lines[line] =
            `await beforeClaim(${line}, ${displayBehind(target, code)}); ` +
            source.replace(" // ", `; await afterClaim(${line}) // `)
    const marks = "../../test/library/docs/marks.devs"
    return `import { afterClaim, beforeClaim } from "${marks}"; ${lines.join("\n")}\nconsole.log("the end")\n`
}

/** Runs an example on the bench to its end. Each text must appear during its line, or within a second of it. */
export async function checkClaims(code: string, file: string) {
    writeFileSync(file, withMarks(code))
    const bench = await benchFor(file)
    let stepsLeft = LONGEST_EXAMPLE_MS / STEP_MS
    const until = async (mark: RegExp, step = () => bench.advance(STEP_MS)) => {
        for (; stepsLeft > 0; stepsLeft--) {
            const line = bench.log.find(line => mark.test(line))
            if (line) return line
            await step()
        }
        assert.fail(`The example never came to ${mark}.`)
    }
    const wrong = []
    for (const { line, source, text } of claimsOf(code)) {
        const mark = RegExp(`^before ${line} `)
        const name = (await until(mark)).replace(mark, "")
        const seen = [(await bench.read(name)).text]
        await until(RegExp(`^after ${line}$`), async () => {
            await bench.advance(STEP_MS)
            const { text } = await bench.read(name)
            if (text !== seen.at(-1)) seen.push(text)
        })
        // What stood before counts only if it stayed.
        if (seen.length > 1) seen.shift()
        if (!seen.includes(text))
            wrong.push(`${source}\n    shows ${JSON.stringify(seen)}`)
    }
    await until(/^the end$/)
    return wrong
}
