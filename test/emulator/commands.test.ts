import assert from "node:assert/strict"
import { test } from "node:test"
import type { Report } from "../../benchmark/report"
import { argsOf, Command, launch } from "../support/command"
import { NEEDS_INPUTS } from "./support"

const NO_INPUTS = { PICO_RUNTIME: "", PICO_BOOTROM: "" }

/** What a command says when it has no inputs in the environment. It must fail. */
async function refusal(name: string, ...args: string[]): Promise<string> {
    const command = new Command(
        process.execPath,
        argsOf(name, ...args),
        NO_INPUTS,
    )
    assert.equal(await command.ended, 1)
    assert.doesNotMatch(command.stderr, /\n +at /)
    return command.stderr
}

async function output(name: string, ...args: string[]): Promise<string> {
    const command = launch(name, ...args)
    assert.equal(await command.ended, 0, command.stderr)
    return command.stdout
}

for (const name of ["emulate", "soak", "bench"])
    test(`${name} says which inputs are missing, and where to get them`, async () => {
        assert.match(
            await refusal(name),
            /pico\.uf2.*--runtime.*PICO_RUNTIME.*\.elf.*--bootrom.*PICO_BOOTROM/s,
        )
    })

test("only the input that is missing is asked for", async () => {
    assert.doesNotMatch(
        await refusal("emulate", "--runtime", "a.uf2"),
        /PICO_RUNTIME/,
    )
})

test("an input that cannot be read is named", async () => {
    assert.match(
        await refusal("emulate", "--runtime", "a.uf2", "--bootrom", "b.elf"),
        /Cannot read .*a\.uf2 \(ENOENT\)/,
    )
})

test("a bad option is refused before any work", async () => {
    assert.match(
        await refusal("soak", "--minutes", "ten"),
        /--minutes.*takes a number/,
    )
    assert.match(await refusal("bench", "--samples", "0"), /--samples takes/)
    assert.match(await refusal("bench", "--only", "oled"), /"oled".*hdsp-bus/s)
})

test(
    "npm run soak passes on the firmware, whose displays all keep changing",
    NEEDS_INPUTS,
    async () => {
        const said = await output("soak", "--minutes", "0.1")
        assert.match(said, /^Passed: 6 emulated seconds/m)
        const changes = /Changes: (.*)/.exec(said)![1].split(", ")
        assert.equal(
            changes.filter(entry => Number(entry.split(" ")[1]) >= 5).length,
            5,
            said,
        )
    },
)

test(
    "npm run bench gives a row above its floor, and a profile that adds up to it",
    NEEDS_INPUTS,
    async () => {
        const args =
            "--json --profile --samples 1 --only ltm8522-number --only heap"
        const { timings, sizes }: Report = JSON.parse(
            await output("bench", ...args.split(" ")),
        )
        const [{ ours, baseline, floorMs, profile }] = timings
        assert.equal(timings.length, 1)
        assert.ok(
            floorMs > 0 &&
                ours.medianMs > floorMs &&
                baseline.medianMs > floorMs,
        )
        const profiledMicros = profile!.reduce(
            (sum, line) =>
                sum + line.running + line.refilling + line.collecting,
            0,
        )
        assert.ok(Math.abs(profiledMicros - ours.medianMs * 1000) < 5)
        assert.ok(
            profile!.some(({ name }) => name.includes("src/chips/m5450.ts")),
        )
        assert.ok(sizes[0].bytes > 4096 && sizes[0].bytes < 65536)
    },
)
