// The "exports" of jacdac-ts hide its types from TypeScript, so it is imported through this pair of files.
export * from "../node_modules/jacdac-ts/dist/types/src/jacdac"
