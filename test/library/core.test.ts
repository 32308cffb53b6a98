import { testProgram } from "./runs"

testProgram("test/library/core/all.devs.ts")
