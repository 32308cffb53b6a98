import { emitter, wait } from "@devicescript/core"
import { readSetting } from "@devicescript/settings"

/** `readSetting` never returns if the runtime stalls for 2 s meanwhile, so this asks until it has an answer. */
export async function setting(name: string): Promise<unknown> {
    const answers = emitter<{ value: unknown }>()
    const ask = async (): Promise<void> =>
        answers.emit({ value: await readSetting(name) })
    for (;;) {
        ask.start()
        const answer = await wait(answers, 3000)
        if (answer) return answer.value
    }
}

/** Empty if it is missing. */
export async function textSetting(name: string): Promise<string> {
    return `${(await setting(name)) ?? ""}`
}
