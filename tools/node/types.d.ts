// The types of entry.mjs. A user's compiler checks every source that it reaches by the user's own options,
// so this leads only to declarations, and to files of types that import nothing.
import type { TestBench, TestBenchOptions } from "../bench/test-bench-types.js"
import "./models.js"

export * from "devicescript-led-displays/models/index"
export type * from "../bench/test-bench-types.js"

/**
 * Runs a program or a wiring file on chip models and stand-ins, and resolves once it has started its
 * displays. Its time passes only during the bench's calls. `program` is relative to the working directory.
 */
export function startBench(
    program: string,
    options?: TestBenchOptions,
): Promise<TestBench>
