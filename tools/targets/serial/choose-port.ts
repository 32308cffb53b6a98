import {
    isEsp32Kit,
    isJacdac,
    portList,
    type Port,
} from "../../boards/serial-ports"

export type Choice =
    | {
          path: string
          /** Whether only its USB bridge suggests that this is a board. */
          isGuess: boolean
      }
    | { problem: string }

export const NO_PORT =
    "No board is plugged in. Use a data cable, and give the board its firmware with: led-displays flash BOARD"

/** Picks the board's port, unless that could mean writing to some other device. */
export function choosePort(candidates: Port[]): Choice {
    const boards = candidates.filter(isJacdac)
    if (boards.length === 1) return { path: boards[0].path, isGuess: false }
    if (boards.length)
        return {
            problem: `Several boards are plugged in. Choose one:\n${portList(boards)}`,
        }
    if (!candidates.length) return { problem: NO_PORT }
    if (candidates.length === 1 && isEsp32Kit(candidates[0]))
        return { path: candidates[0].path, isGuess: true }
    return {
        problem: `No board identifies itself as Jacdac, so nothing was sent. If one of these is yours, choose it:\n${portList(candidates)}`,
    }
}
