import { allOf, isRight, UNPLACED, type Findings } from "./findings"

const indented = (option: string): string => `    ${option},`

/** An option with an LED that could not be placed is no JSON, so it is only named. */
function forWiringFile({ options, otherPart }: Findings): string[] {
    const isWhole = (option: string): boolean => !option.includes(UNPLACED)
    const whole = options.filter(isWhole)
    const keys = [
        ...(otherPart && whole.length ? [`part: "${otherPart}"`] : []),
        ...whole,
    ].map(option => option.replace(/^\w+/, '"$&"'))
    const lacking = options
        .filter(option => !isWhole(option))
        .map(option => option.split(":")[0])
    return [
        ...(keys.length
            ? ["Or, in a wiring file:", ...keys.map(indented)]
            : []),
        ...(lacking.length
            ? [
                  `A wiring file takes ${allOf(lacking)} too, with a number in place of each ${UNPLACED}.`,
              ]
            : []),
    ]
}

/** What the check says at its end, line by line. */
export function verdictOn(findings: Findings): string[] {
    const { faults, options } = findings
    if (isRight(findings)) return ["Everything lit as it should."]
    const lines = [...faults]
    if (options.length)
        lines.push(
            "Pass these to the start function, in place of any of the same name:",
            ...options.map(indented),
            ...forWiringFile(findings),
        )
    return [...lines, "Then check again."]
}
