import * as ds from "@devicescript/core"

/** Runs `action` while the runtime says that it is on this chip, such as `esp32c3`. */
export async function onChip(archId: string, action: () => Promise<unknown>) {
    const runtime = ds as unknown as { _dcfgString(key: string): string }
    const real = runtime._dcfgString
    runtime._dcfgString = key => (key === "archId" ? archId : real(key))
    try {
        await action()
    } finally {
        runtime._dcfgString = real
    }
}
