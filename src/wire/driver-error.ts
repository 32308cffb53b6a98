// The package's index would link I²C into every program and turn off the runtime's scan for sensors.
export { DriverError } from "@devicescript/drivers/src/core"
