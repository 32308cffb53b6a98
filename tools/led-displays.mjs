#!/usr/bin/env node
// The command. Its TypeScript is loaded as it is, so installing needs no build step.
import process from "node:process"
import { URL } from "node:url"
import { register } from "tsx/esm/api"

// The project's own tsconfig.json is for DeviceScript, not for these files.
register({ tsconfig: false })
const { runCommand } = await import("./command")
await runCommand(new URL("main.ts", import.meta.url), process.argv.slice(2))
