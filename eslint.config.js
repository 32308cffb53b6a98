import js from "@eslint/js"
import tseslint from "typescript-eslint"

export default tseslint.config(
    { ignores: [".devicescript", "dist"] },
    js.configs.recommended,
    tseslint.configs.recommended,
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
