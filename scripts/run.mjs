// Starts every npm script. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import process from "node:process"
import { fileURLToPath, URL } from "node:url"

const root = new URL("../", import.meta.url)

/** @param {URL} file */
const readJson = file => JSON.parse(readFileSync(file, "utf8"))

/** @returns {boolean} */
function isInstalled() {
    const { dependencies, devDependencies } = readJson(
        new URL("package.json", root),
    )
    return Object.entries({ ...dependencies, ...devDependencies }).every(
        ([name, wanted]) => {
            const manifest = new URL(`node_modules/${name}/package.json`, root)
            // An alias reads npm:NAME@VERSION.
            const version = wanted.split("@").pop()
            return (
                existsSync(manifest) && readJson(manifest).version === version
            )
        },
    )
}

if (!isInstalled()) {
    process.stderr.write("Installing the tools with npm ci ...\n")
    // Standard output belongs to the command: `show --json` prints nothing else there.
    const { status } = spawnSync(
        "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error",
        { cwd: fileURLToPath(root), stdio: ["ignore", 2, 2], shell: true },
    )
    if (status !== 0) {
        process.stderr.write("npm ci failed. Mend that, then try again.\n")
        process.exit(1)
    }
}

const { register } = await import("tsx/esm/api")
register()
const { runCommand, setUserFolder } = await import("../tools/command")
const [name, ...args] = process.argv.slice(2)
const module = {
    bench: "benchmark/main.ts",
    lint: "scripts/lint.ts",
    test: "scripts/test.ts",
    typecheck: "scripts/typecheck.ts",
}[name]
setUserFolder(process.env.INIT_CWD ?? ".")
if (module) await runCommand(new URL(module, root), args)
else await runCommand(new URL("tools/main.ts", root), [name, ...args])
