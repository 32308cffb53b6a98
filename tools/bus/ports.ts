export const LOOPBACK = "127.0.0.1"

// The DeviceScript tools fix the first three.
export const HUB_WEBSOCKET_PORT = 8081
export const HUB_TCP_PORT = 8082
export const HUB_DEBUGGER_PORT = 8083
export const HUB_PORTS = [HUB_WEBSOCKET_PORT, HUB_TCP_PORT, HUB_DEBUGGER_PORT]
export const BENCH_PORT = 8084

export const HUB_URL = `ws://${LOOPBACK}:${HUB_WEBSOCKET_PORT}/`
export const BENCH_URL = `http://${LOOPBACK}:${BENCH_PORT}/`
export const DASHBOARD_URL = `https://jacdac.github.io/jacdac-docs/dashboard/?ws=${HUB_URL}`
