import { runNodeOrExit } from "./node"

export function main(): void {
    runNodeOrExit(["node_modules/eslint/bin/eslint.js", "--max-warnings=0"])
    runNodeOrExit(["node_modules/prettier/bin/prettier.cjs", "--check", "."])
}
