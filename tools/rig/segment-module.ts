import { sideBySide, slice, type Digits } from "./digits"
import { Module, type PartWiring } from "./module"
import { Turning, type Turnable } from "./turning"

/** A module of seven-segment digits. It can be turned over by itself, and with a joined line. */
export abstract class SegmentModule<W extends PartWiring = PartWiring>
    extends Module<W>
    implements Turnable
{
    turning = new Turning(this, this.wiring.upsideDown)
    /** The joined lines that it is a member of. */
    lines: JoinedLine[] = []

    abstract upright(): Digits

    override restart({ upsideDown }: PartWiring): void {
        this.turning = new Turning(this, upsideDown)
        this.lines = []
    }

    protected face(): Digits {
        const line = this.lines.find(({ turning }) => turning.isTurned)
        return line?.cellsOf(this) ?? this.turning.seen()
    }
}

/** Modules that are turned as one, so that they change ends. */
class JoinedLine implements Turnable {
    readonly turning = new Turning(this)

    constructor(readonly members: SegmentModule[]) {}

    get nowUs(): number {
        return this.members[0].nowUs
    }

    upright(): Digits {
        return this.members
            .map(({ turning }) => turning.seen())
            .reduce(sideBySide)
    }

    /** The member's place in the turned line, whose LEDs are those of the other end. */
    cellsOf(member: SegmentModule): Digits {
        const faces = this.members.map(member => member.upright())
        const at = this.members.indexOf(member)
        const first = faces.slice(0, at).flatMap(({ lit }) => lit).length
        const end = first + faces[at].lit.length
        const levels = faces
            .flatMap(({ lit, brightness }) => lit.map(() => brightness))
            .toReversed()
        return {
            ...slice(this.turning.seen(), first, end),
            outputs: faces[at].outputs,
            brightness: Math.max(...levels.slice(first, end)),
        }
    }
}

/** What turns when `setUpsideDown` is called on a display of these modules. */
export function turningOf(modules: SegmentModule[]): Turning {
    if (modules.length === 1) return modules[0].turning
    const isSame = ({ members }: JoinedLine): boolean =>
        members.length === modules.length &&
        members.every((member, at) => member === modules[at])
    const known = modules[0].lines.find(isSame)
    if (known) return known.turning
    const line = new JoinedLine(modules)
    for (const module of modules) module.lines.push(line)
    return line.turning
}
