import js from "@eslint/js"
import tseslint from "typescript-eslint"

// Each folder imports only those after it: see the layout in docs/development.md.
const SOURCE_LAYERS = [
    "firmware",
    "index",
    "remote",
    "parts",
    "services",
    "chips",
    "display",
    "text",
    "uart",
    "wire",
]
const TOOL_LAYERS = [
    "node",
    "commands",
    "check",
    "client",
    "bench",
    "views",
    "targets",
    "wiring-file",
    "rig",
    "bus",
    "boards",
    "toolchain",
]

function bar(folder, barred) {
    const regex = `^(\\.\\./)+(${barred.join("|")})(/|$)`
    const message = "See the layout in docs/development.md."
    return {
        files: [`${folder}/**`],
        rules: {
            "no-restricted-imports": [
                "error",
                { patterns: [{ regex, message }] },
            ],
        },
    }
}

/** `alsoBarred` names what a layer may not import besides those before it. */
function layered(root, layers, alsoBarred) {
    return layers.flatMap((layer, index) => {
        const barred = [...layers.slice(0, index), ...alsoBarred(layer)]
        return barred.length ? [bar(`${root}/${layer}`, barred)] : []
    })
}

const layerRules = [
    // The core knows no link, and no driver shares a constant with a chip model.
    ...layered("src", SOURCE_LAYERS, layer =>
        ["display", "text"].includes(layer) ? ["virtual", "uart"] : ["virtual"],
    ),
    bar("src/virtual", SOURCE_LAYERS),
    // The views draw a snapshot and know no target.
    ...layered("tools", TOOL_LAYERS, layer =>
        layer === "views" ? ["targets"] : [],
    ),
]

export default tseslint.config(
    { ignores: [".devicescript", "dist"] },
    js.configs.recommended,
    tseslint.configs.recommended,
    layerRules,
    {
        rules: {
            eqeqeq: "error",
            // A DeviceScript closure cannot use `this`.
            "@typescript-eslint/no-this-alias": "off",
        },
    },
    {
        files: ["src/**/*.ts", "{tools,benchmark,scripts}/**/*.ts"],
        rules: {
            "@typescript-eslint/explicit-function-return-type": [
                "error",
                { allowExpressions: true },
            ],
        },
    },
)
