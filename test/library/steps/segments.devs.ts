// One program for them all, since compiling takes longer than running.
import { runTests } from "../runs.devs"
import "./own-chip.devs"
import "./notices.devs"
import "./bars-and-clocks.devs"
import "./turning.devs"
import "./services.devs"

await runTests()
