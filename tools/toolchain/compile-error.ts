import { UserError } from "../command"
import { printableLines } from "../printable"
import type { Inputs } from "./inputs"

/** A fault in a program or its settings, which a change to one of `inputs` may mend. */
export class CompileError extends UserError {
    // Private, so that printing the error does not list them all.
    readonly #inputs: Inputs

    constructor(errors: string[], inputs: Inputs) {
        super(printableLines(errors.flatMap(error => error.split("\n"))))
        this.#inputs = inputs
    }

    get inputs(): Inputs {
        return this.#inputs
    }
}
