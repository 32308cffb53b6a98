// Logs the spellings and plain forms of letters, for spellings.test.ts to judge.
import { restart, sleep } from "@devicescript/core"
import { foldText } from "../../src/text/fold"
import { spellingsOf } from "../../src/text/spellings"

const ASCII_ONLY = { glyphOf: () => -1 }
// Latin, Greek, Cyrillic, sub- and superscripts, kana, and the first Korean syllables.
const RANGES = [
    0xc0, 0x24f, 0x388, 0x3ce, 0x400, 0x45f, 0x1e00, 0x1ef9, 0x2070, 0x209c,
    0x304b, 0x3062, 0xac00, 0xac20,
]

for (let i = 0; i < RANGES.length; i += 2)
    for (let code = RANGES[i]; code <= RANGES[i + 1]; code++) {
        const letter = String.fromCharCode(code)
        const plain = foldText(letter, ASCII_ONLY, 8).toString("hex")
        const spellings = spellingsOf(letter).map(spelling =>
            Buffer.from(spelling).toString("hex"),
        )
        await sleep(0)
        console.log(`letter ${code} ${plain} ${spellings.join(" ")}`)
    }
restart()
