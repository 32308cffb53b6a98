// Checking the types of the library and the runtime's packages takes a third of a compile. They import
// nothing of the user's, so compiler-worker.mjs has them checked again only when one has changed.

/** @type {Map<string, string>} The files that were found free of errors, with their texts. */
const clean = new Map()
/** @type {WeakMap<object, string>} By symbol. Those of a kept syntax tree serve every compile. */
const names = new WeakMap()
/** @type {WeakSet<object> | undefined} The expressions that are no promises, while all files are free of errors. */
let plain

/**
 * The type errors of a program, as TypeScript's `getSemanticDiagnostics` gives them.
 * @param {any} program
 * @param {(fileName: string) => string | undefined} stablePath of a file of the library or the runtime
 * @param {import("./inputs").Contents} inputs null for each file that was looked for in vain
 * @returns {unknown[]}
 */
export function typeErrors(program, stablePath, inputs) {
    /** @type {{ source: unknown, path: string, text: string }[]} */
    const files = program.getSourceFiles().map((/** @type {any} */ source) => ({
        source,
        path: stablePath(source.fileName) ?? "",
        text: source.text,
    }))
    if (
        files.some(({ path, text }) => (clean.get(path) ?? text) !== text) ||
        [...clean.keys()].some(path => inputs[path] === null)
    ) {
        clean.clear()
        plain = undefined
    }
    const errors = files
        .filter(({ path }) => !clean.has(path))
        .flatMap(({ source }) => program.getSemanticDiagnostics(source))
    if (!errors.length)
        for (const { path, text } of files) if (path) clean.set(path, text)
    plain = errors.length ? undefined : (plain ?? new WeakSet())
    return errors
}

/**
 * The compiler works out the type of every expression, only to find a missing `await`.
 * @param {object} expression
 * @param {() => boolean} workOut
 * @returns {boolean}
 */
export function isPromise(expression, workOut) {
    if (plain?.has(expression)) return false
    if (workOut()) return true
    plain?.add(expression)
    return false
}

/**
 * The compiler asks for a symbol's full name at every use of it, which takes a tenth of a compile.
 * @param {any} program
 */
export function rememberNames(program) {
    const checker = program.getTypeChecker()
    const nameOf = checker.getFullyQualifiedName
    checker.getFullyQualifiedName = (/** @type {object} */ symbol) => {
        if (!names.has(symbol)) names.set(symbol, nameOf(symbol))
        return names.get(symbol)
    }
}
