// Services of the same classes under other names, and a "meter" with fewer digits.
import { gpio } from "@devicescript/core"
import { startLTM8522, startTSM5052 } from "../../src"

const shared = { data: gpio(2), clock: gpio(3), characterScreen: true }
await startLTM8522({ ...shared, enable: gpio(4), roleName: "clock2" })
await startTSM5052({ ...shared, enable: gpio(5), roleName: "meter" })
for (let i = 0; i < 4; i++)
    await startLTM8522({
        ...shared,
        enable: gpio(6 + i),
        roleName: `other${i}`,
    })
