/** Longer than a reload takes to bring a display or a stand-in back. */
const LINGER_MS = 4000
const SWEEP_MS = 250

export interface Item<Data> {
    element: HTMLElement
    draw(data: Data): void
}

/**
 * Draws a list that empties and fills again at each reload of the program, without disturbing the
 * user. What has gone stays a while, greyed, and for as long as it has the focus. What comes back
 * is the same element, with whatever was typed into it.
 */
export class SteadyList<Data> {
    private readonly items = new Map<string, Item<Data>>()
    private readonly goneSince = new Map<HTMLElement, number>()

    constructor(
        private readonly parent: HTMLElement,
        private readonly keyOf: (data: Data) => string,
        private readonly create: (data: Data) => Item<Data>,
    ) {
        setInterval(() => this.sweep(), SWEEP_MS)
    }

    draw(list: Data[]): void {
        const items = list.map(data => this.itemFor(data))
        const elements = items.map(({ element }) => element)
        this.arrange(elements)
        items.forEach((item, index) => item.draw(list[index]))
        for (const { element } of this.items.values()) {
            const isGone = !elements.includes(element)
            element.classList.toggle("gone", isGone)
            if (!isGone) this.goneSince.delete(element)
            else if (!this.goneSince.has(element))
                this.goneSince.set(element, Date.now())
        }
    }

    private itemFor(data: Data): Item<Data> {
        const key = this.keyOf(data)
        const item = this.items.get(key) ?? this.create(data)
        this.items.set(key, item)
        return item
    }

    /** Moves only what is out of order, since an element loses the focus when it moves. */
    private arrange(elements: HTMLElement[]): void {
        const focused = document.activeElement as HTMLElement | null
        const placeOf = (element: HTMLElement): number =>
            [...this.parent.children].indexOf(element)
        elements.forEach((element, index) => {
            const previous = elements[index - 1]
            if (!previous) {
                if (!element.isConnected) this.parent.prepend(element)
            } else if (placeOf(element) < placeOf(previous))
                previous.after(element)
        })
        if (document.activeElement !== focused) focused?.focus()
    }

    private sweep(): void {
        for (const [element, since] of this.goneSince) {
            const isInUse = element.contains(document.activeElement)
            if (!isInUse && Date.now() - since > LINGER_MS) element.remove()
        }
    }
}
