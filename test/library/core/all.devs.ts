// One program for both, since compiling takes longer than running.
import { runTests } from "../runs.devs"
import "./views.devs"
import "./long-text.devs"

await runTests()
