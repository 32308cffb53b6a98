import type { Part } from "./picture"

/** The names in each part's datasheets, in lower case and without dashes or spaces. */
const SPELLINGS: Record<Part, RegExp> = {
    tsm5052: /^tsm5[027x]52p?$/,
    ltm8522: /^ltm8522g?$/,
    m5481: /^mm?5481$/,
    m5450: /^mm?545[01]$/,
    tm1652: /^tm1652$/,
    hdsp253x: /^hdsp253[0-4x]$/,
}

/** Takes `ltm8522`, `LTM-8522G` and `HDSP-2531` alike. */
export function partNamed(name: string): Part | undefined {
    const plain = name.toLowerCase().replace(/[\p{Dash}\s]/gu, "")
    const parts = Object.keys(SPELLINGS) as Part[]
    return parts.find(part => SPELLINGS[part].test(plain))
}
