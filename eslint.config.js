import js from "@eslint/js"
import tseslint from "typescript-eslint"

// Each folder under tools imports only those after it.
const TOOL_LAYERS = [
    "commands",
    "check",
    "bench",
    "views",
    "targets",
    "wiring-file",
    "rig",
    "bus",
    "boards",
    "toolchain",
]

const layerRules = TOOL_LAYERS.slice(1).map((layer, index) => {
    // The views draw a snapshot and know no target.
    const barred = [
        ...TOOL_LAYERS.slice(0, index + 1),
        ...(layer === "views" ? ["targets"] : []),
    ]
    const regex = `^(\\.\\./)+(${barred.join("|")})(/|$)`
    return {
        files: [`tools/${layer}/**`],
        rules: {
            "no-restricted-imports": [
                "error",
                {
                    patterns: [
                        {
                            regex,
                            message: "See the layout in docs/development.md.",
                        },
                    ],
                },
            ],
        },
    }
})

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
