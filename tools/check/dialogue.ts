import { createInterface, type Interface } from "node:readline"
import type { Readable, Writable } from "node:stream"
import { UserError } from "../command"
import { printable } from "../printable"

/** Says what is wrong with an answer. The question is then asked again. */
export class BadAnswer extends Error {}

export const isYes = (answer: string): boolean => /^(y|yes|)$/i.test(answer)
export const isNo = (answer: string): boolean => /^(n|no)$/i.test(answer)

/** Questions to a user at a terminal, or to a pipe with one answer on each line. */
export class Dialogue {
    private readonly reader: Interface
    private readonly answers: AsyncIterator<string>

    constructor(
        private readonly input: Readable & { isTTY?: boolean },
        private readonly output: Writable,
        /** Gives lines to print before each question. */
        private readonly preface?: () => Promise<string[]>,
    ) {
        this.reader = createInterface({ input, crlfDelay: Infinity })
        // From here on, lines that come before their question are kept.
        this.answers = this.reader[Symbol.asyncIterator]()
    }

    say(...lines: string[]): void {
        this.output.write(lines.map(line => `${printable(line)}\n`).join(""))
    }

    async ask<T>(question: string, parse: (answer: string) => T): Promise<T> {
        if (this.preface) this.say(...(await this.preface()))
        for (;;) {
            this.output.write(`${printable(question)} > `)
            const { done, value } = await this.answers.next()
            // A terminal has shown the answer already.
            if (done || !this.input.isTTY) this.say(value ?? "")
            if (done)
                throw new UserError("The answers ended before the check did.")
            try {
                return parse(value.trim())
            } catch (error) {
                if (!(error instanceof BadAnswer)) throw error
                this.say(error.message)
            }
        }
    }

    confirm(question: string): Promise<boolean> {
        return this.ask(`${question} [Y/n]`, answer => {
            if (isYes(answer) || isNo(answer)) return isYes(answer)
            throw new BadAnswer("Answer y or n.")
        })
    }

    close(): void {
        this.reader.close()
    }
}
