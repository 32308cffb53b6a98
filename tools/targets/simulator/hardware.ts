export * from "../../boards/hardware"
