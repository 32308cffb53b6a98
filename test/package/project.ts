import { execFile } from "node:child_process"
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join, relative } from "node:path"
import { pathToFileURL } from "node:url"
import { promisify } from "node:util"
import { ROOT } from "../../tools/toolchain"

export const MANIFEST = JSON.parse(
    readFileSync(join(ROOT, "package.json"), "utf8"),
)

export const PROGRAM = `import { pins } from "@dsboard/adafruit_qt_py_c3"
    import { spiUart, startLTM8522, startTM1652 } from "devicescript-led-displays"
    const meter = await startLTM8522({ data: pins.A0_D0, clock: pins.A1_D1, roleName: "Volts" })
    await meter.showNumber(3.14159)
    await meter.setOutput(5, true)
    const clock = await startTM1652({ uart: spiUart({ tx: pins.A2_D2 }), digits: 4, colon: [2] })
    await clock.showText("9:05")
    console.log("wound up")`

const GENERATED = ["node_modules", ".git", ".devicescript", "dist"]

/** Runs a program as a user would: without the settings of the npm or git that runs the tests. */
export async function run(cwd: string, program: string, args: string[]) {
    const inherited = /^(npm_(package|lifecycle|config_local_prefix)|GIT_)/
    const env = Object.fromEntries(
        Object.entries(process.env).filter(([name]) => !inherited.test(name)),
    )
    const { stdout } = await promisify(execFile)(program, args, {
        cwd,
        env: { ...env, NO_UPDATE_NOTIFIER: "1" },
    })
    return stdout
}

/** Returns the path of the tarball. */
export async function pack(folder: string) {
    const name = await run(ROOT, "npm", [
        "pack",
        "-s",
        "--pack-destination",
        folder,
    ])
    return join(folder, name.trim())
}

/** Commits the working tree, as it is now, to a new repository, and returns its URL. */
export async function commitToRepository(folder: string) {
    const repository = join(folder, "repository")
    cpSync(ROOT, repository, {
        recursive: true,
        filter: file => !GENERATED.includes(relative(ROOT, file)),
    })
    const settings = ["user.name=test", "user.email=", "commit.gpgsign=false"]
    const git = (...args: string[]) =>
        run(repository, "git", [...settings.flatMap(s => ["-c", s]), ...args])
    await git("init")
    await git("add", ".")
    await git("commit", "--no-verify", "-m", "Snapshot")
    return `git+${pathToFileURL(repository)}`
}

/**
 * Makes a DeviceScript project and installs the CLI and `source` in it. Every script that npm
 * would run is only noted. Those of the project and the package are returned as "PACKAGE SCRIPT".
 */
export async function createProject(project: string, source: string) {
    mkdirSync(join(project, "src"), { recursive: true })
    const write = (file: string, text: string, mode?: number): void =>
        writeFileSync(join(project, file), text, { mode })
    const cli = "@devicescript/cli"
    const manifest = {
        name: "new-project",
        scripts: { postinstall: "shows that scripts are noted" },
        dependencies: { [MANIFEST.name]: source },
        devDependencies: { [cli]: MANIFEST.devDependencies[cli] },
    }
    write("package.json", JSON.stringify(manifest))
    write("devsconfig.json", "{}")
    const notes = join(project, "scripts.txt")
    const note = `echo "$npm_package_name $npm_lifecycle_event" >> "${notes}"`
    write("note-script", `#!/bin/sh\n${note}\n`, 0o755)
    await run(project, "npm", [
        ...["install", "--prefer-offline", "--no-audit", "--no-fund"],
        ...["--include=dev", "--ignore-scripts=false"],
        `--script-shell=${join(project, "note-script")}`,
    ])
    return readFileSync(notes, "utf8")
        .split("\n")
        .filter(script => /^(new-project|devicescript-led)/.test(script))
}

/** Gives a program to a command of the project's own CLI, and returns its output. */
export function devs(project: string, program: string, args: string[]) {
    writeFileSync(join(project, "src/main.ts"), program)
    const cli = "node_modules/@devicescript/cli/devicescript"
    return run(project, process.execPath, [cli, "--ci", ...args, "src/main.ts"])
}
