export const LOOPBACK = "127.0.0.1"

// DeviceScript's VM and Jacdac's clients dial the first two.
export const HUB_WEBSOCKET_PORT = 8081
export const HUB_TCP_PORT = 8082
export const BENCH_PORT = 8084

export const HUB_URL = `ws://${LOOPBACK}:${HUB_WEBSOCKET_PORT}/`
export const BENCH_URL = `http://${LOOPBACK}:${BENCH_PORT}/`
export const DASHBOARD_URL = `https://jacdac.github.io/jacdac-docs/dashboard/?ws=${HUB_URL}`
