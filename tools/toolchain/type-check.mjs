// Checking the types of the library and the runtime's packages takes a third of a compile. They import
// nothing of the user's, so compiler-worker.mjs has them checked again only when one has changed.

/** @type {Map<string, string>} The files that were found free of errors, with their texts. */
const clean = new Map()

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
    )
        clean.clear()
    const errors = files
        .filter(({ path }) => !clean.has(path))
        .flatMap(({ source }) => program.getSemanticDiagnostics(source))
    if (!errors.length)
        for (const { path, text } of files) if (path) clean.set(path, text)
    return errors
}

/**
 * The compiler asks for a symbol's full name at every use of it, which takes a tenth of a compile.
 * @param {any} program
 */
export function rememberNames(program) {
    const checker = program.getTypeChecker()
    const nameOf = checker.getFullyQualifiedName
    /** @type {Map<unknown, string>} */
    const names = new Map()
    checker.getFullyQualifiedName = (/** @type {unknown} */ symbol) => {
        if (!names.has(symbol)) names.set(symbol, nameOf(symbol))
        return names.get(symbol)
    }
}
