import { keepAwake } from "../../src/index"
import { startPlainHdsp } from "./baseline-hdsp.devs"
import { chainEnables, serve } from "./harness.devs"

keepAwake()
serve(startPlainHdsp(chainEnables()))
