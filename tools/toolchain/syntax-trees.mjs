// Parsing and binding the library and the runtime's packages takes a fifth of a compile. TypeScript lets
// programs share a syntax tree, as in an editor, so compiler-worker.mjs keeps theirs.

/** @type {Map<string, any>} By file name. */
const trees = new Map()

/**
 * A file's tree from an earlier compile, if its text is the same.
 * @param {string} fileName
 * @param {string} text
 * @param {() => unknown} parse
 * @returns {unknown}
 */
export function keptTree(fileName, text, parse) {
    if (trees.get(fileName)?.text !== text) trees.set(fileName, parse())
    const tree = trees.get(fileName)
    // In another project, its imports lead elsewhere.
    tree.resolvedModules = undefined
    return tree
}

/**
 * Where one compile keeps what it would write on the trees' nodes and symbols, so that the next finds them clean.
 * @returns {(owner: object) => object}
 */
export function newNotes() {
    /** @type {Map<object, object>} */
    const notes = new Map()
    return owner => {
        let note = notes.get(owner)
        if (!note) notes.set(owner, (note = {}))
        return note
    }
}
