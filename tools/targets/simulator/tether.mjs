// Loaded into each child, so that it ends with its parent even when the parent is killed outright.
import process from "node:process"

if (!process.connected) process.exit(1)
process.on("disconnect", () => process.exit(1))
process.channel?.unref()
