// Whether a value is of the kind that its key takes. Its range is for the start function to judge.
import type { Node } from "jsonc-parser"
import type { Schema } from "../rig/parts"
import { quoted } from "./file"
import { knownInstead } from "./nearest"

const KINDS: Record<string, [one: string, several: string]> = {
    boolean: ["true or false", "booleans"],
    integer: ["a whole number", "whole numbers"],
    number: ["a number", "numbers"],
    string: ["text in quotes", "texts"],
    array: ["a list", "lists"],
}

const typesOf = ({ type }: Schema): string[] => [type ?? "string"].flat()

function kindOf(schema: Schema, isPlural = false): string {
    const kinds = typesOf(schema).map(type => {
        const kind = KINDS[type][Number(isPlural)]
        return type === "array"
            ? `${kind} of ${kindOf(schema.items!, true)}`
            : kind
    })
    return kinds.join(", or ")
}

function isOfKind(node: Node, schema: Schema): boolean {
    const types = typesOf(schema)
    if (node.type === "number")
        return types.includes("integer")
            ? Number.isInteger(node.value)
            : types.includes("number") && Number.isFinite(node.value)
    return (
        types.includes(node.type) &&
        (node.children ?? []).every(item => isOfKind(item, schema.items!))
    )
}

function choiceFault(node: Node, schema: Schema): string | undefined {
    if (node.children)
        return node.children
            .map(item => choiceFault(item, schema.items!))
            .find(Boolean)
    const choices = schema.enum?.map(String)
    if (node.type !== "string" || !choices || choices.includes(node.value))
        return undefined
    return `There is no ${quoted(node.value)}. ${knownInstead(node.value, choices)}`
}

export function valueFault(node: Node, schema: Schema): string | undefined {
    if (isOfKind(node, schema)) return choiceFault(node, schema)
    const hasQuotes = [node, ...(node.children ?? [])].some(
        ({ type }) => type === "string",
    )
    const takesText = typesOf(schema.items ?? schema).includes("string")
    const hint = hasQuotes && !takesText ? ", without quotes" : ""
    return `This takes ${kindOf(schema)}${hint}.`
}
