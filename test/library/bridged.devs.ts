import { sc16is750Uart, startTM1652 } from "../../src"

await startTM1652({ uart: sc16is750Uart(), digits: 4 })
