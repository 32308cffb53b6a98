import assert from "node:assert/strict"
import { test } from "node:test"
import { linesFromVm } from "./vm"

const text = (hex: string) => Buffer.from(hex, "hex").toString()
const letters = (
    await linesFromVm("test/library/spellings.devs.ts", "letter ")
).map(line => {
    const [code, plain, ...spellings] = line.split(" ")
    return {
        letter: String.fromCodePoint(Number(code)),
        plain: text(plain),
        spellings: spellings.map(text),
    }
})

test("a letter's spellings are the composed, the decomposed, and only their equals", () => {
    assert.ok(letters.length > 900, `${letters.length} letters`)
    for (const { letter, spellings } of letters) {
        assert.equal(spellings[0], letter)
        assert.ok(spellings.includes(letter.normalize("NFD")), letter)
        for (const spelling of spellings)
            assert.equal(spelling.normalize(), letter)
    }
    const { spellings } = letters.find(({ letter }) => letter === "ệ")!
    assert.equal(new Set(spellings).size, 5)
})

test("an accented, raised or lowered letter shows as the one that Unicode reduces it to", () => {
    let reduced = 0
    for (const { letter, plain } of letters) {
        const base = letter.normalize("NFKD").replace(/\p{M}/gu, "")
        if (!/^[!-~]$/.test(base)) continue
        assert.equal(plain, base, letter)
        reduced++
    }
    assert.ok(reduced > 500, `${reduced} letters`)
})
