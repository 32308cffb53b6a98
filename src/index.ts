export { startTSM5052 } from "./parts/tsm5052"
export { startLTM8522 } from "./parts/ltm8522"
export { startM5481 } from "./parts/m5481"
export { startM5450 } from "./parts/m5450"
export { startTM1652 } from "./parts/tm1652"
export { startHDSP253x } from "./parts/hdsp253x"
export { startSegmentDisplay } from "./parts/segment-display"
export { joinDisplays } from "./parts/joined"
export { connectDisplay } from "./remote/connect"
export { serveControls } from "./services/controls"
export { cyrillic, greek, latinExtended } from "./chips/hdsp253x/fonts"
export { formatNumber } from "./text/format-number"
export { localTime } from "./text/local-time"
export { spiUart } from "./uart/spi"
export { sc16is750Uart } from "./uart/sc16is750"
export { jacdacUart } from "./uart/jacdac"
export { keepAwake } from "./wire/keep-awake"
export { guardUptime } from "./wire/uptime"

export type {
    Display,
    DotField,
    DurationFormat,
    Field,
    HDSP253xDisplay,
    M5450Display,
    NoticeFormat,
    ScrollFormat,
    SegmentDisplay,
    SegmentField,
    TextFormat,
    TimeFormat,
    TM1652Display,
} from "./display/types"
export type { HDSP253xOptions } from "./parts/hdsp253x"
export type { JoinOptions } from "./parts/joined"
export type { M5450Options } from "./parts/m5450"
export type { M5450FamilyOptions } from "./parts/m5450-family"
export type { M5481Options } from "./parts/m5481"
export type { SegmentDisplayOptions } from "./parts/segment-display"
export type { SegmentFrame } from "./chips/own-chip"
export type { TM1652Options } from "./parts/tm1652"
export type { ConnectOptions, RemoteDisplay } from "./remote/connect"
export type { LocalTime } from "./text/local-time"
export type { Affixes, NumberFormat } from "./text/number"
export type { Uart } from "./uart/uart"
export type { Pin } from "./wire/pin"
