import { UserError } from "../../../command"
import type { InputRequest, Peripheral } from "../../../rig/peripheral"
import { sleep, type Clock } from "../../clock"
import type { Control, NamedControl } from "./control"
import { levelAfter } from "./levels"

const PRESS_MS = 100
/** Between two presses, so that a program which polls sees both. */
const RELEASE_MS = 60

const viewOf = ({ name, what, read }: NamedControl): Peripheral => ({
    name,
    what,
    ...read(),
})

/** Controls as the user sees and works them, each under a name of its own. */
export class Panel {
    private presses = Promise.resolve()

    /** `namesTaken` are those of another panel in the same view. */
    constructor(
        private readonly list: () => NamedControl[],
        private readonly clock: Clock,
        private readonly namesTaken: () => string[] = () => [],
    ) {}

    views(): Peripheral[] {
        return this.controls().map(viewOf)
    }

    /** Throws a UserError for what the input cannot do. */
    async work(request: InputRequest): Promise<Peripheral> {
        const control = this.controls().find(
            ({ name }) => name === request.name,
        )
        if (!control) throw new UserError(`There is no input ${request.name}.`)
        const level = levelAfter(viewOf(control), request)
        if (level !== undefined) control.set!(level)
        else if (control.read().kind === "button")
            await (this.presses = this.presses.then(() =>
                press(control, this.clock),
            ))
        return viewOf(control)
    }

    /** A role may be named like a pin, or like a role of another kind. */
    private controls(): NamedControl[] {
        const names = new Set(this.namesTaken())
        return this.list().map(control => {
            let { name } = control
            for (let n = 2; names.has(name); n++) name = `${control.name}_${n}`
            names.add(name)
            return { ...control, name }
        })
    }
}

async function press({ read, set }: Control, clock: Clock): Promise<void> {
    if (read().value) set!(0)
    set!(1)
    await sleep(clock, PRESS_MS)
    set!(0)
    await sleep(clock, RELEASE_MS)
}
