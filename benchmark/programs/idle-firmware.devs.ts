// The ready firmware, and beside it a fiber that asks for a turn every millisecond.
import "../../src/mainpico"
import { takeTurn } from "./harness.devs"

for (;;) await takeTurn()
