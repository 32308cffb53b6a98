// @ts-expect-error Its types are in jacdac.d.ts.
export * from "jacdac-ts"
