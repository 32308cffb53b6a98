import { cyrillic, greek, keepAwake, startHDSP253x } from "../../src/index"
import { hdspPins } from "./displays.devs"
import { chainEnables, serve } from "./harness.devs"
import { hdspJobs } from "./hdsp-jobs.devs"

keepAwake()
serve(
    hdspJobs(
        await startHDSP253x({
            ...hdspPins(),
            ce: chainEnables(),
            fonts: [cyrillic, greek],
        }),
    ),
)
