import { sleep } from "@devicescript/core"

function isDigit(character: string | undefined): boolean {
    return character !== undefined && "0123456789".includes(character)
}

/** Whether the text has a number such as 1,234. Seven segments show a comma as a point, and so 1.234. */
export async function hasThousandsComma(text: string): Promise<boolean> {
    for (let at = text.indexOf(","); at >= 0; at = text.indexOf(",", at + 1)) {
        let digitsAfter = 0
        while (digitsAfter < 4 && isDigit(text[at + 1 + digitsAfter]))
            digitsAfter++
        if (digitsAfter === 3 && isDigit(text[at - 1])) return true
        await sleep(0)
    }
    return false
}
