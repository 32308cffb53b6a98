import { testProgram } from "./runs"

testProgram("test/library/healing/segments.devs.ts")
testProgram("test/library/healing/hdsp.devs.ts")
