import { cyrillic, greek, keepAwake, startHDSP253x } from "../../src/index"
import { hdspPins } from "./displays.devs"
import { lineEnables, serve } from "./harness.devs"
import { hdspJobs } from "./hdsp-jobs.devs"

keepAwake()
serve(
    hdspJobs(
        await startHDSP253x({
            ...hdspPins(),
            ce: lineEnables(),
            fonts: [cyrillic, greek],
        }),
    ),
)
