import {
    boardNames,
    isWired,
    loadBoard,
    stockBoard,
    type Board,
} from "../boards/board"
import { stockBoards } from "../toolchain"
import { Header } from "./header"
import { pinFaults, type PinUse } from "./pins"

/** The Pico first, since a tie goes to the first. */
function readyBoards(): Board[] {
    const others = boardNames().filter(name => name !== "pico")
    return ["pico", ...others].map(loadBoard)
}

/**
 * The pins of the given board. The bench is given none, so it takes the board that has the pins'
 * names: one with ready firmware if that can be, and of those the one on which least is wrong.
 */
export async function headerFor(
    uses: PinUse[],
    board?: Board,
): Promise<Header> {
    const definitions = await stockBoards()
    const headerOf = (board: Board): Header =>
        new Header(
            board,
            definitions.find(({ $fwUrl }) => $fwUrl === board.runtimeUrl)!,
        )
    if (board) return headerOf(board)

    const named = uses.filter(({ node }) => node.type === "string")
    const candidates = [...readyBoards(), ...definitions.map(stockBoard)]
        .map(headerOf)
        .map(header => ({
            header,
            unknown: named.filter(({ node }) => !header.offers(node.value)),
            isStock: Number(!isWired(header.board)),
            faults: pinFaults(uses, header),
        }))
    candidates.sort(
        (a, b) =>
            a.unknown.length - b.unknown.length ||
            a.isStock - b.isStock ||
            a.faults.size - b.faults.size,
    )
    return candidates[0].header
}
