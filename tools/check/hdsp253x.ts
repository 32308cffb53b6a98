// Each test needs the wires of those before it, so the check ends at the first that fails.
import { romCharacter } from "../../src/virtual"
import type { BorrowedDisplay } from "./borrowed"
import { likelyFault, type Transfer } from "./bus-faults"
import { BadAnswer, isNo, isYes, type Dialogue } from "./dialogue"
import { allOf, faultsOnly, type Findings } from "./findings"
import { range } from "./leds"

const CELLS = 8
/**
 * Under one stuck wire, or two swapped ones, these five read in ways that tell which. None then
 * reads as y or n. They fill every cell, so that the address wires do not matter.
 */
const DATA_PROBES = "Dha2t"
const ADDRESS_PROBE = "ABCDEFGH"
/** The ROM has no such character, so the driver loads it into the chip and sets D7. */
const USER_CHARACTER = "°"
const CHARACTER_RAM = 0x18
const SPACE = 0x20
const FIRST_USER_CODE = 0x80
/** The bit of the control word that starts the self test. */
const SELF_TEST = 0x40

const NO_TEXT =
    "No text reaches the display. Look at CE and WR, at FL and RST, which must be high, at A3 and A4, which may be stuck low or crossed with another address line, at D7, which may be stuck high, and at the 5 V supply. If it shows a checkerboard, which is its self test, D6 is stuck high or open."

function parseCharacter(answer: string, expected: string): string {
    if (isYes(answer)) return expected
    if (/^(none|other)$/i.test(answer)) return answer.toLowerCase()
    if ([...answer].length === 1 && !isNo(answer)) return answer
    throw new BadAnswer(
        `Type the character that you see, or "none", or "other" for one that you cannot type.`,
    )
}

function readsAs(code: number, answer: string): boolean {
    // A user character that nobody has loaded has any dots, or none.
    if (code >= FIRST_USER_CODE) return answer === "none" || answer === "other"
    if (code === SPACE) return answer === "none"
    const character = romCharacter(code)
    const isOnKeyboard = character === String.fromCharCode(code)
    return (
        answer === character ||
        answer === String.fromCharCode(code) ||
        (answer === "other" && !isOnKeyboard)
    )
}

async function testData(
    display: BorrowedDisplay,
    user: Dialogue,
): Promise<string | undefined> {
    user.say(
        "Press Enter if you see what is described. If not, type the character that you see, in its own case,",
        `or "none", or "other" for one that you cannot type. For now, ignore cells that never change.`,
    )
    const answers: string[] = []
    for (const probe of DATA_PROBES) {
        await display.showText(probe.repeat(display.width))
        answers.push(
            await user.ask(`Every cell shows ${probe}?`, answer =>
                parseCharacter(answer, probe),
            ),
        )
    }
    if (answers.join("") === DATA_PROBES) return undefined
    if (
        new Set(answers).size === 1 ||
        answers.every(answer => answer.length > 1)
    )
        return NO_TEXT
    // Each refresh writes the control word, which is zero. If that starts the self test, any probe may be lost.
    const fits = (transfer: Transfer): boolean =>
        answers.every(
            (answer, at) =>
                readsAs(transfer(DATA_PROBES.charCodeAt(at)), answer) ||
                (answer.length > 1 && transfer(0) === SELF_TEST),
        )
    const fault =
        likelyFault("D", 8, fits) ??
        "More than one of D0 to D7 is wrong, or one is loose."
    // A letter that is taken for the control word starts the self test. A digit does not.
    const losesLetters = answers.every(
        (answer, at) => answer.length > 1 || /\d/.test(DATA_PROBES[at]),
    )
    return losesLetters ? `${fault} Or A3 is crossed with A0, A1 or A2.` : fault
}

/** One character for each place, with `_` for a dark one. */
async function readPlaces(
    user: Dialogue,
    question: string,
    expected: string,
): Promise<string[]> {
    return await user.ask(question, answer => {
        const places = [...(isYes(answer) ? expected : answer.toUpperCase())]
        if (places.length === expected.length && !isNo(answer)) return places
        throw new BadAnswer(
            `Type ${expected.length} characters, from the left, with _ for one that is dark or that you cannot type.`,
        )
    })
}

async function testAddress(
    display: BorrowedDisplay,
    user: Dialogue,
): Promise<string | undefined> {
    await display.showText(ADDRESS_PROBE.repeat(display.width / CELLS))
    const subject =
        display.width > CELLS ? "Each display that works" : "The display"
    const cells = await readPlaces(
        user,
        `${subject} reads ${ADDRESS_PROBE}?`,
        ADDRESS_PROBE,
    )
    if (cells.join("") === ADDRESS_PROBE) return undefined
    // A cell keeps the last of the writes that reach it. One that none reaches may hold anything.
    const fits = (transfer: Transfer): boolean =>
        cells.every((cell, at) => {
            const writes = [...ADDRESS_PROBE].filter(
                (_, sent) =>
                    transfer(CHARACTER_RAM | sent) === (CHARACTER_RAM | at),
            )
            return writes.length
                ? writes.includes(cell)
                : cell !== ADDRESS_PROBE[at]
        })
    return (
        likelyFault("A", 5, fits) ??
        "More than one of A0 to A4 is wrong, or one is loose."
    )
}

async function testEnables(
    display: BorrowedDisplay,
    user: Dialogue,
): Promise<string | undefined> {
    const numbers = range(display.width / CELLS).map(at => `${at + 1}`)
    if (numbers.length === 1) return undefined
    await display.showText(numbers.map(number => number.repeat(CELLS)).join(""))
    const seen = await readPlaces(
        user,
        `Each display shows its number. From the left they are ${numbers.join("")}?`,
        numbers.join(""),
    )
    const wrong = range(seen.length).filter(at => seen[at] !== numbers[at])
    const faults = wrong.map(at =>
        numbers.includes(seen[at])
            ? `display ${at + 1} answers to ce[${Number(seen[at]) - 1}]`
            : `the CE wire of display ${at + 1} is open or stuck`,
    )
    return wrong.length ? `From the left, ${allOf(faults)}.` : undefined
}

/** Text alone never sets D7, and never lowers A3 or A4. A user character and the control word do. */
async function testUpperPins(
    display: BorrowedDisplay,
    user: Dialogue,
): Promise<string | undefined> {
    await display.showText(USER_CHARACTER.repeat(display.width))
    const loads = await user.confirm("Every cell shows a degree sign?")
    if (
        !loads &&
        (await user.confirm(
            "Does every cell show a well-formed symbol, such as ◀, ¿, Ñ or a Greek letter?",
        ))
    )
        return "D7 is stuck low or open."
    const text = ADDRESS_PROBE.repeat(display.width / CELLS)
    await display.showText(text)
    await display.showText(text, true)
    if (await user.confirm("The display is dark?"))
        return loads ? undefined : "A4 is stuck high or open."
    // With A3 high the control word lands in the first cell, which a refresh would mend for good.
    await display.showFlickeringText(text)
    return (await user.confirm(
        `Does it read ${ADDRESS_PROBE}, its first letter included?`,
    ))
        ? "A3 and A4 are swapped."
        : "A3 is stuck high or open."
}

export async function checkHdsp(
    display: BorrowedDisplay,
    user: Dialogue,
): Promise<Findings> {
    for (const test of [testData, testAddress, testEnables, testUpperPins]) {
        const fault = await test(display, user)
        if (fault) return faultsOnly(fault)
    }
    return faultsOnly()
}
