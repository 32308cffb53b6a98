/** A copy of the content of one of the page's templates. */
export function copyOf(template: string): DocumentFragment {
    const { content } = document.getElementById(template) as HTMLTemplateElement
    return document.importNode(content, true)
}

/** The element that the page's markup is known to have there. */
export function find<T extends HTMLElement = HTMLElement>(
    selector: string,
    within: ParentNode = document,
): T {
    return within.querySelector<T>(selector)!
}

/** Leaves the same text alone, since a screen reader announces every assignment and a selection ends with it. */
export function setText(element: HTMLElement, text: string): void {
    if (element.textContent !== text) element.textContent = text
}

export function listItem(textContent: string, className = ""): HTMLElement {
    const item = document.createElement("li")
    return Object.assign(item, { textContent, className })
}

export function svg(
    tag: string,
    attributes: Record<string, string | number>,
    ...children: (Node | string)[]
): SVGElement {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag)
    for (const [name, value] of Object.entries(attributes))
        element.setAttribute(name, `${value}`)
    element.append(...children)
    return element
}
