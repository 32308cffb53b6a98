// A process's first compile takes four times as long as a later one, so all tests share one compiler.
import { once } from "node:events"
import { mkdtempSync, rmSync } from "node:fs"
import { createServer, type Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { buffer } from "node:stream/consumers"
import { deserialize, serialize } from "node:v8"
import { runJob, SHARED_COMPILER } from "../tools/toolchain/compiler"

export interface SharedCompiler {
    /** For the processes that are to use it. */
    env: Record<string, string>
    close(): void
}

/** Reads until the other side has finished, and leaves this side open. */
async function receive(socket: Socket): Promise<Buffer> {
    return await buffer(socket.iterator({ destroyOnReturn: false }))
}

async function answer(socket: Socket): Promise<void> {
    // A test that was stopped needs no answer.
    socket.on("error", () => {})
    try {
        const result = await runJob(deserialize(await receive(socket)))
        socket.end(serialize(result))
    } catch (error) {
        socket.end(serialize(error))
    }
}

export async function shareCompiler(): Promise<SharedCompiler> {
    const folder = mkdtempSync(join(tmpdir(), "compiler-"))
    const pipes = process.platform === "win32" ? "\\\\?\\pipe" : ""
    const address = join(pipes, folder, "socket")
    const server = createServer({ allowHalfOpen: true }, answer)
    await once(server.listen(address), "listening")
    return {
        env: { [SHARED_COMPILER]: address },
        close() {
            server.close()
            rmSync(folder, { recursive: true })
        },
    }
}
