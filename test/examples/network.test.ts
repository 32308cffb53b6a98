// The examples wait for seconds on end, so each case has a bench and a server of its own, and all run at once.
import { describe } from "node:test"
import { clockTests } from "./network/clock"
import { settingsTests } from "./network/settings"
import { signTests } from "./network/sign"
import { tlsTests } from "./network/tls"

describe("the network examples", { concurrency: true }, () => {
    clockTests()
    signTests()
    settingsTests()
    tlsTests()
})
