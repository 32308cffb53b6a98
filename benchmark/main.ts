import { parseArgs } from "node:util"
import { Benchmark } from "./benchmark"
import { idleWait, processorShare } from "./firmware"
import { liveHeap } from "./heap"
import { madeUpHour } from "./made-up-hour"
import { formatReport, type Report } from "./report"
import { responsiveness } from "./responsiveness"
import { codeSize, SIZED_PROGRAMS } from "./sizes"
import { WORKLOADS } from "./workloads"
import { UserError } from "../tools/command"
import { readInputs } from "../tools/targets/emulator/inputs"

const MAX_SAMPLES = 10_000
const ROW_IDS = [
    ...WORKLOADS.map(({ id }) => id),
    "fibers",
    "firmware-share",
    "firmware-wait",
    "responsiveness",
    ...SIZED_PROGRAMS.map(({ program }) => `size-${program}`),
    "heap",
    "made-up-hour",
]

const USAGE = `Usage: npm run bench -- [OPTIONS]
Times the drivers on an emulated Pico, beside a plain driver and the least possible.

  --runtime FILE, --bootrom FILE   as for led-displays emulate
  --only WORD      only the rows whose name contains WORD; can be repeated
  --ours           leave out the baseline and the floor, which take the most time
  --samples N      updates per row, at most (default: 100); the heap's row scales with it
  --profile        also say which functions the time went to
  --json           print the results as JSON

The profile looks at the VM every 2 emulated µs, and gives means per update:
  own              time in the function itself and in the built-ins that it calls
  refill, GC       the parts of that in which the allocator overwrites a free block, or collects
  allocations      how many it made; each call of a TypeScript function is one
  with callees     time with the function anywhere on the stack of the running fiber

Rows:
${ROW_IDS.map(id => `  ${id}`).join("\n")}`

function chosenRows(words: string[]): string[] {
    const unknown = words.find(word => !ROW_IDS.some(id => id.includes(word)))
    if (unknown !== undefined)
        throw new UserError(
            `No row's name contains ${JSON.stringify(unknown)}.\n\n${USAGE}`,
        )
    return ROW_IDS.filter(id => words.some(word => id.includes(word)))
}

export async function main(args: string[]): Promise<void> {
    const { values } = parseArgs({
        args,
        options: {
            runtime: { type: "string" },
            bootrom: { type: "string" },
            only: { type: "string", multiple: true },
            ours: { type: "boolean", default: false },
            samples: { type: "string", default: "100" },
            profile: { type: "boolean", default: false },
            json: { type: "boolean" },
            help: { type: "boolean", short: "h" },
        },
    })
    if (values.help) return console.log(USAGE)
    const samples = Number(values.samples)
    if (!Number.isInteger(samples) || samples < 1 || samples > MAX_SAMPLES)
        throw new UserError(
            `--samples takes a whole number from 1 to ${MAX_SAMPLES}.`,
        )
    const rows = values.only ? chosenRows(values.only) : ROW_IDS
    const begins = (id: string): boolean => {
        if (rows.includes(id) && process.stderr.isTTY)
            console.error(`${id} ...`)
        return rows.includes(id)
    }

    const report: Report = {
        timeBase: "emulated",
        samples,
        timings: [],
        sizes: [],
    }
    const needsInputs = rows.some(id => !/^(size-|made-up-)/.test(id))
    const inputs = needsInputs ? readInputs(values) : undefined
    if (inputs) {
        const benchmark = new Benchmark(inputs, {
            samples,
            withProfile: values.profile,
            withBaseline: !values.ours,
        })
        for (const workload of WORKLOADS)
            if (begins(workload.id))
                report.timings.push(await benchmark.time(workload))
        const writeMicros = benchmark.cheapestWriteMicros
        report.cheapestWriteUs = writeMicros && Number(writeMicros.toFixed(2))
        if (begins("fibers"))
            report.otherFibers = await benchmark.fairness(
                WORKLOADS.filter(({ job }) => job === "tmNumber"),
            )
        if (begins("firmware-share"))
            report.share = await processorShare(inputs)
        if (begins("firmware-wait")) report.idleWait = await idleWait(inputs)
        if (begins("responsiveness"))
            report.responsiveness = await responsiveness(inputs)
    }
    for (const sized of SIZED_PROGRAMS)
        if (begins(`size-${sized.program}`))
            report.sizes.push(await codeSize(sized))
    if (inputs && begins("heap"))
        report.sizes.push(await liveHeap(inputs, samples))
    if (begins("made-up-hour")) report.madeUpHour = await madeUpHour()
    console.log(
        values.json ? JSON.stringify(report, null, 2) : formatReport(report),
    )
}
