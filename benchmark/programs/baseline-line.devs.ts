import { keepAwake } from "../../src/index"
import { startPlainHdsp } from "./baseline-hdsp.devs"
import { lineEnables, serve } from "./harness.devs"

keepAwake()
serve(startPlainHdsp(lineEnables()))
