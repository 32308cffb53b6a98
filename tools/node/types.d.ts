// The types of entry.mjs. A user's compiler checks every source that it reaches by the user's own options,
// so this leads only to declarations, and to files of types that import nothing.
import "./models.js"

export * from "devicescript-led-displays/models/index"
