// What the library's font files name of DeviceScript's globals, so that they pass Node's type check.
declare function hex(table: TemplateStringsArray): Buffer

interface Buffer {
    concat(other: Buffer): Buffer
}
