import { spawn } from "node:child_process"
import { once } from "node:events"
import { readdirSync } from "node:fs"
import { availableParallelism } from "node:os"
import { join } from "node:path"
import { UserError } from "../tools/command"
import { ROOT } from "../tools/toolchain"
import { bundleTests } from "./bundle-tests"
import { shareCompiler } from "./shared-compiler"

/** Only the tests in this folder may use the fixed ports, so they run one at a time. */
const NEEDS_PORTS = join("test", "commands")

interface Lane {
    failed: boolean
    output: string
}

async function runLane(
    files: string[],
    concurrency: number,
    isLive: boolean,
    env: Record<string, string>,
): Promise<Lane> {
    if (!files.length) return { failed: false, output: "" }
    const options = [
        "--enable-source-maps",
        "--test",
        `--test-concurrency=${concurrency}`,
        "--test-reporter=spec",
    ]
    const runner = spawn(process.execPath, [...options, ...files], {
        cwd: ROOT,
        env: { ...process.env, ...env },
        stdio: ["ignore", "pipe", "inherit"],
    })
    let output = ""
    runner.stdout.setEncoding("utf8").on("data", text => {
        output += text
        if (isLive) process.stdout.write(text)
    })
    const [status] = await once(runner, "close")
    return { failed: status !== 0, output }
}

/** Runs every `.test.ts` file, or those whose path contains one of the words. */
export async function main(words: string[]): Promise<void> {
    const files = readdirSync(join(ROOT, "test"), {
        recursive: true,
        encoding: "utf8",
    })
        .map(file => join("test", file))
        .filter(file => file.endsWith(".test.ts"))
        .filter(file => !words.length || words.some(w => file.includes(w)))
        .sort()
    if (!files.length)
        throw new UserError(`No test file matches ${words.join(" or ")}.`)
    const withPorts = files.filter(file => file.startsWith(NEEDS_PORTS))
    const others = files.filter(file => !withPorts.includes(file))
    const bundles = await bundleTests(files)
    const compiler = await shareCompiler()
    const env = { ...bundles.env, ...compiler.env }
    // Many tests mostly wait, so one more runs than there are cores.
    const concurrency = availableParallelism() + 1
    const lanes = await Promise.all([
        runLane(others.map(bundles.pathOf), concurrency, true, env),
        runLane(withPorts.map(bundles.pathOf), 1, !others.length, env),
    ]).finally(() => {
        compiler.close()
        bundles.remove()
    })
    if (others.length) process.stdout.write(lanes[1].output)

    const total = (word: string): number =>
        lanes.reduce(
            (sum, { output }) =>
                sum +
                Number(
                    output.match(RegExp(`^ℹ ${word} (\\d+)$`, "m"))?.[1] ?? 0,
                ),
            0,
        )
    console.log(
        `\n${total("pass")} passed, ${total("fail") + total("cancelled")} failed, ${total("skipped")} skipped`,
    )
    if (lanes.some(lane => lane.failed)) process.exitCode = 1
}
