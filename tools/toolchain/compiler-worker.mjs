// Runs the DeviceScript compiler for compile.ts. Plain JavaScript, because a thread does not inherit tsx.
import { readdirSync, readFileSync, existsSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join, relative, resolve } from "node:path"
import { compileFunction } from "node:vm"
import { parentPort } from "node:worker_threads"
import { keptTree, newNotes } from "./syntax-trees.mjs"
import { BadLine, contentOf, decodeText } from "./text-file.mjs"
import { isPromise, rememberNames, typeErrors } from "./type-check.mjs"

/**
 * @typedef {import("./job").Job} Job
 * @typedef {import("./job").Build} Build
 * @typedef {{ compiler: any, buildConfigFromDir: Function }} Internals
 */

const RUNTIME_PACKAGE = /.*[\\/]node_modules[\\/](@devicescript[\\/].*)/
/** The compiler would misread them, so settings.ts reads them in its place. */
const SETTINGS_FILE = /^\.\/\.env\.\w+$/
const BOARD_IMPORT = /["']@dsboard\/(\w+)["']/g

/** @type {Internals | undefined} */
let internals
/**
 * What the compiler calls for the present job.
 * @type {{
 *     isPromise: typeof isPromise,
 *     typeErrors?: (program: unknown) => unknown[],
 *     parse?: (ts: any, fileName: string, text: string, ...rest: unknown[]) => unknown,
 *     notesOn?: (owner: object) => object,
 * }}
 */
const hooks = { isPromise }

/**
 * The CLI exports only its command line, which cannot compile from memory or twice in a process.
 * So its file is run as a function that also returns the two things that `devs build` is made of.
 * @param {string} bundle
 * @returns {Internals}
 */
function loadInternals(bundle) {
    const source = readFileSync(bundle, "utf8")
        .replace(
            "program2.getSemanticDiagnostics()",
            "hooks.typeErrors(program2)",
        )
        .replace("return ts.createSourceFile(", "return hooks.parse(ts,")
        .replace(
            /const tp = (.*);\s+if \(this\.isPromise\(tp\)/,
            "if (hooks.isPromise(expr, () => this.isPromise($1))",
        )
        // The compiler's own notes, such as `sym.__ds_cell`.
        .replace(/\b(\w+)\.__ds_/g, "hooks.notesOn($1).")
    const run = compileFunction(
        `${source}
        return { compiler: require_devicescript_compiler_node(), buildConfigFromDir }`,
        ["exports", "require", "module", "__filename", "__dirname", "hooks"],
        { filename: bundle },
    )
    return run({}, createRequire(bundle), {}, bundle, dirname(bundle), hooks)
}

/**
 * Where a path really leads. From any folder, the runtime's packages are the project's, and this
 * library is the copy that runs the command.
 * @param {string} path
 * @param {Job} job
 * @returns {string}
 */
function locate(path, { project, library }) {
    const file = resolve(project, path)
    const runtime = RUNTIME_PACKAGE.exec(file)?.[1]
    if (runtime) return join(project, "node_modules", runtime)
    const parts = file.split(join("/node_modules", library.name))
    const rest = parts[parts.length - 1]
    const isLibrary = parts.length > 1 && /^([\\/]|$)/.test(rest)
    return isLibrary ? join(library.root, rest) : file
}

/**
 * The files that `buildConfigFromDir` reads.
 * @param {string} project
 * @returns {string[]}
 */
function configFiles(project) {
    const folders = ["boards", "services"]
        .map(name => join(project, name))
        .filter(folder => existsSync(folder))
    return [
        join(project, "package.json"),
        ...folders.flatMap(folder =>
            readdirSync(folder).map(name => join(folder, name)),
        ),
    ]
}

/**
 * @param {Job} job
 * @returns {Build}
 */
function build(job) {
    const { compiler, buildConfigFromDir } = (internals ??= loadInternals(
        job.bundle,
    ))
    const { project, overlay } = job
    /** @type {Build["inputs"]} */
    const inputs = {}
    for (const file of configFiles(project)) inputs[file] = contentOf(file)
    const entry = relative(project, job.entry)
    let config
    try {
        config = buildConfigFromDir(project, entry, { quiet: true })
    } catch (error) {
        return {
            inputs,
            errors: [`${join(project, "package.json")}: ${error}`],
        }
    }
    const { buildConfig, errors } = config
    const runtimeFiles = compiler.preludeFiles(buildConfig)

    /** @type {(path: string) => string} */
    const shortened = path => {
        const inside = relative(project, resolve(project, path))
        return inside.startsWith("..") ? resolve(project, path) : inside
    }
    /** @type {string[]} The compiler takes a file that cannot be read for one that is missing. */
    const undecodable = []
    /** @type {string[]} */
    const texts = []
    /** @type {(file: string) => string | undefined} */
    const readSource = file => {
        const bytes = (inputs[file] = contentOf(file))
        if (!bytes) return undefined
        try {
            return decodeText(bytes)
        } catch (error) {
            if (!(error instanceof BadLine)) throw error
            undecodable.push(
                `${shortened(file)}:${error.line}: ${error.message}`,
            )
            return undefined
        }
    }
    /** @type {(path: string) => string} */
    const read = path => {
        if (SETTINGS_FILE.test(path)) return ""
        const file = locate(path, job)
        const text =
            overlay[file] ??
            (RUNTIME_PACKAGE.test(file)
                ? runtimeFiles[relative(project, file).replaceAll("\\", "/")]
                : readSource(file))
        if (typeof text !== "string") throw new Error(`There is no ${file}.`)
        if (!RUNTIME_PACKAGE.test(file)) texts.push(text)
        return text
    }
    /** @type {(path: string) => string | undefined} */
    const stablePath = path => {
        const file = locate(path, job)
        const isWithin = (/** @type {string} */ start) =>
            file.startsWith(join(job.library.root, start))
        // In a checkout, the main programs are the user's to edit, and may import anything.
        const isOurs =
            RUNTIME_PACKAGE.test(file) ||
            (isWithin("src/") && !isWithin("src/main"))
        return isOurs && !(file in overlay) ? file : undefined
    }
    hooks.typeErrors = program => {
        rememberNames(program)
        return typeErrors(program, stablePath, inputs)
    }
    hooks.parse = (ts, fileName, text, ...rest) => {
        const parse = () => ts.createSourceFile(fileName, text, ...rest)
        return stablePath(fileName) ? keptTree(fileName, text, parse) : parse()
    }
    hooks.notesOn = newNotes()
    const host = {
        read,
        write() {},
        log() {},
        verifyBytecode() {},
        error: (/** @type {unknown} */ error) => errors.push(error),
        resolvePath: (/** @type {string} */ path) => locate(path, job),
        relativePath: shortened,
        isBasicOutput: () => true,
        getFlags: () => ({}),
        getConfig: () => buildConfig,
    }
    let result
    try {
        result = compiler.compileWithHost(entry, host)
    } catch (error) {
        // As at a literal of over 60 KB.
        result = { crash: `The compiler failed on this program: ${error}` }
    }
    const { binary, dbg, success, crash } = result
    if (undecodable.length) return { inputs, errors: [...new Set(undecodable)] }
    if (crash) return { inputs, errors: [crash] }
    if (!success || errors.length)
        return {
            inputs,
            errors: errors.map((/** @type {any} */ error) => {
                const text = compiler.formatDiagnostics([error], true)
                const place = `${shortened(error.filename ?? entry)}:${error.line ?? 1}:${error.column ?? 1}`
                return `${place}: ${text.slice(text.search(/(error|warning) TS\d+/))}`
            }),
        }

    const imports = texts.join().matchAll(BOARD_IMPORT)
    const boardIds = new Set([...imports].map(([, id]) => id))
    const { functions, sources, srcmap } = dbg
    return {
        inputs,
        errors: [],
        program: {
            bytecode: binary,
            debug: { functions, sources, srcmap },
            boards: [...boardIds].flatMap(id => buildConfig.boards[id] ?? []),
        },
    }
}

/**
 * @param {string} bundle
 * @returns {unknown[]}
 */
function stockBoards(bundle) {
    const { compiler } = (internals ??= loadInternals(bundle))
    return Object.values(compiler.resolveBuildConfig().boards)
}

parentPort?.on("message", job =>
    parentPort?.postMessage(job.entry ? build(job) : stockBoards(job.bundle)),
)
