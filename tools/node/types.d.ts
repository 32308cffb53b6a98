// The types of entry.mjs. A user's compiler checks every source that it reaches by the user's own options,
// so this leads only to declarations, and to files of types that import nothing.
import "./models.js"
import type { TestBench, TestBenchOptions } from "../bench/test-bench-types.js"
import type { Board, ConnectOptions } from "../client/connect-types.js"

export * from "devicescript-led-displays/models/index"
export * from "../bench/test-bench-types.js"
export * from "../client/connect-types.js"

/** Connects to a board on a serial port, or to the running bench. */
export function connect(options?: ConnectOptions): Promise<Board>

/**
 * Runs a program or a wiring file on chip models and stand-ins, and resolves once it has started its
 * displays. Its time passes only during the bench's calls. `program` is relative to the working directory.
 */
export function startBench(
    program: string,
    options?: TestBenchOptions,
): Promise<TestBench>
