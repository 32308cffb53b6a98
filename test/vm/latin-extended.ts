import { afterEach, describe, test } from "@devicescript/test"
import { cyrillic, greek, latinExtended } from "../../src"
import { cyrillicLetters } from "../../src/text/dots/cyrillic"
import { greekLetters } from "../../src/text/dots/greek"
import { latin } from "../../src/text/dots/latin"
import { latinExtendedLetters } from "../../src/text/dots/latin-extended"
import { toColumns } from "../../src/text/dots/shape"
import { spellingsOf } from "../../src/text/spellings"
import { bytes, equal, obeysSheet, ok, toHex } from "./support/expect"
import { dismantleDisplays, HdspRig } from "./support/rigs"

const LANGUAGES = [
    "ĄĆĘŁŃÓŚŹŻąćęłńóśźż", // Polish
    "ÁČĎÉĚÍŇÓŘŠŤÚŮÝŽáčďéěíňóřšťúůýž", // Czech
    "ÄĹĽÔŔäĺľôŕ", // Slovak, beyond Czech
    "ÖŐÜŰöőüű", // Hungarian, beyond Czech
    "ĂÂÎȘȚŢăâîșțţ", // Romanian, also as older keyboards type it
    "ÇĞİŞÛçğışû", // Turkish, beyond those
    "ČĆĐŠŽčćđšž", // Croatian and Slovene
    "ÄÕÖÜäõöü", // Estonian
    "ĀČĒĢĪĶĻŅŠŪŽāčēģīķļņšūž", // Latvian
    "ĄČĘĖĮŠŲŪŽąčęėįšųūž", // Lithuanian
]
const BARE = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

function countDots(rows: number[]) {
    let dots = 0
    for (let row of rows) for (; row; row >>= 1) dots += row & 1
    return dots
}

describe("latinExtended", () => {
    afterEach(dismantleDisplays)

    test("Łódź čaj shows every mark", async () => {
        const rig = new HdspRig()
        const chip = rig.chips[0]
        const display = await rig.start({ fonts: [latinExtended] })
        await display.showText("Łódź čaj")
        equal(rig.text(), "**d* *aj")
        bytes(chip.dots(0), "08 08 0a 0c 18 08 0f", "Ł")
        bytes(chip.dots(1), "02 04 00 0e 11 11 0e", "ó")
        bytes(chip.dots(3), "02 04 00 1e 04 08 1e", "ź")
        bytes(chip.dots(5), "0a 04 00 0e 10 10 0e", "č")
        obeysSheet(chip)
    })

    test("each letter differs from all others and the bare ones, in any spelling, and has at most 20 dots", async () => {
        const rig = new HdspRig()
        const display = await rig.start({ fonts: [latinExtended] })
        // The last is the stand-in.
        const letters = `${BARE}${LANGUAGES.join("")}中`
        let seen = ""
        for (let i = 0; i < letters.length; i++) {
            const letter = letters[i]
            if (letters.indexOf(letter) < i) continue
            const spellings = spellingsOf(letter)
            await display.showText(spellings.join(""))
            const shape = rig.dots(0)
            ok(!seen.includes(shape), `${letter} is new`)
            seen += ` ${shape}`
            equal(rig.dots(spellings.length - 1), shape, letter)
            equal(rig.text().trim().length, spellings.length, letter)
            ok(countDots(rig.chips[0].dots(0)) <= 20, `${letter} is light`)
        }
        obeysSheet(rig.chips[0])
    })

    test("with all three fonts, every letter and a user's character have their own columns", async () => {
        const rig = new HdspRig()
        const fonts = [greek, cyrillic, latinExtended]
        const display = await rig.start({ fonts })
        await display.defineCharacter("♥", [1])
        for (const alphabet of [
            latin,
            greekLetters,
            cyrillicLetters,
            latinExtendedLetters,
        ]) {
            const { characters, columns } = alphabet()
            equal(columns.length, 5 * characters.length)
            for (let at = 0; at < characters.length; at += 7) {
                const text = characters.slice(at, at + 7)
                await display.showText(`♥${text}`)
                const own = columns.slice(5 * at, 5 * (at + text.length))
                let lit = ""
                for (let cell = 0; cell <= text.length; cell++)
                    lit += toHex(
                        toColumns(Buffer.from(rig.chips[0].dots(cell))),
                    )
                equal(lit, `0000000001${toHex(own)}`, text)
            }
        }
        obeysSheet(rig.chips[0])
    })
})
