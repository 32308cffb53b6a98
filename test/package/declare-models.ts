// Writes the chip models' declarations for `devicescript-led-displays/node`, when run with tsx.
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { format, resolveConfig } from "prettier"
import ts from "typescript"
import { PACKAGE_NAME, ROOT } from "../../tools/toolchain/project"

export const DECLARATIONS = join(ROOT, "tools/node/models.d.ts")
export const REMEDY = "npx tsx test/package/declare-models.ts"

const isHidden = (node: ts.Node) =>
    ts.isClassElement(node) &&
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private

function withoutPrivateMembers(context: ts.TransformationContext) {
    const visit = (node: ts.Node): ts.Node | undefined =>
        isHidden(node) ? undefined : ts.visitEachChild(node, visit, context)
    return (root: ts.Bundle | ts.SourceFile) =>
        context.factory.createBundle(
            (root as ts.Bundle).sourceFiles.map(file =>
                ts.visitEachChild(file, visit, context),
            ),
        )
}

export async function declareModels() {
    const program = ts.createProgram([join(ROOT, "src/virtual/index.ts")], {
        declaration: true,
        emitDeclarationOnly: true,
        outFile: "models.js",
        module: ts.ModuleKind.AMD,
        moduleResolution: ts.ModuleResolutionKind.Node10,
        target: ts.ScriptTarget.ES2022,
        lib: ["lib.es2022.d.ts"],
        types: [],
        strict: true,
    })
    let text = ""
    program.emit(undefined, (_, bundle) => (text = bundle), undefined, true, {
        afterDeclarations: [withoutPrivateMembers],
    })
    const modules = text
        .replace(/(declare module|from) "/g, `$&${PACKAGE_NAME}/models/`)
        // A user may not have Node's types.
        .replace(/\bBuffer\b/g, "Uint8Array")
    return await format(
        `// Made from src/virtual by \`${REMEDY}\`. Do not edit.\n${modules}`,
        { ...(await resolveConfig(DECLARATIONS)), filepath: DECLARATIONS },
    )
}

if (process.argv[1] === fileURLToPath(import.meta.url))
    writeFileSync(DECLARATIONS, await declareModels())
