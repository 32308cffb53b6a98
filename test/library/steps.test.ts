import { testProgram } from "./runs"

testProgram("test/library/steps/segments.devs.ts")
testProgram("test/library/steps/hdsp.devs.ts")
