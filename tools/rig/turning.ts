import { turnedOver, type Digits } from "./digits"

/** Far longer than any driver takes to send a frame. */
const LONGEST_UPDATE_US = 100_000

/** Something with digits that a user can turn over. */
export interface Turnable {
    readonly nowUs: number
    /** What it lights, seen as it was before this turn. */
    upright(): Digits
}

/** Which way up a module or a joined line stands. */
export class Turning {
    private next?: { isTurned: boolean; from: string; dueUs: number }

    constructor(
        private readonly subject: Turnable,
        private wasTurned = false,
    ) {}

    /** It turns when its LEDs next change, so that nobody sees the old content upside down. */
    begin(isTurned: boolean): void {
        this.settle()
        this.next = {
            isTurned,
            from: this.lit(),
            dueUs: this.subject.nowUs + LONGEST_UPDATE_US,
        }
    }

    cancel(): void {
        this.next = undefined
    }

    get isTurned(): boolean {
        this.settle()
        return this.wasTurned
    }

    /** The digits as they look to someone who has turned them. */
    seen(): Digits {
        const upright = this.subject.upright()
        return this.isTurned ? turnedOver(upright) : upright
    }

    private lit(): string {
        return `${this.subject.upright().lit}`
    }

    private settle(): void {
        const { next, subject } = this
        if (!next || (subject.nowUs < next.dueUs && next.from === this.lit()))
            return
        this.wasTurned = next.isTurned
        this.next = undefined
    }
}
