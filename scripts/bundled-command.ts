// Starts a command as run.mjs does, but from the bundles of bundle-tests.ts.
import { pathToFileURL } from "node:url"
import { runCommand, setUserFolder } from "../tools/command"

const [, script, ...args] = process.argv
setUserFolder(process.env.INIT_CWD ?? ".")
await runCommand(new URL("../tools/main.js", pathToFileURL(script)), args)
