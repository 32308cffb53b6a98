import { resolve } from "node:path"

/** A failure that the user can mend: printed as a message, with no stack. */
export class UserError extends Error {}

let userFolder = "."

/** `npm run` moves to the project's root, but a path on its command line is relative to where it was typed. */
export function setUserFolder(folder: string): void {
    userFolder = folder
}

export function userPath(path: string): string {
    return resolve(userFolder, path)
}

function isUsersFault(error: unknown): error is Error {
    const code = (error as NodeJS.ErrnoException).code
    return error instanceof UserError || `${code}`.startsWith("ERR_PARSE_ARGS")
}

/** Runs the `main` of a module. */
export async function runCommand(module: URL, args: string[]): Promise<void> {
    try {
        const command = await import(module.href)
        await command.main(args)
    } catch (error) {
        console.error(isUsersFault(error) ? error.message : error)
        process.exit(1)
    }
}
