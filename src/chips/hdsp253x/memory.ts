// A screen keeps two copies of its chip's memory: what is wanted there, and what it holds.
import { USER_SLOTS } from "../../text/dots/font"

export const CELLS = 8
/** The character code of slot 0. */
export const UDC = 0x80

// Where each memory is in a copy, after the eight character codes.
export const FLASH_AT = 8
export const CONTROL_AT = 16
export const UDC_ADDRESS_AT = 17
export const SLOTS_AT = 20
/** Seven rows and a spare byte, which make two words. */
export const SLOT_BYTES = 8
export const MEMORY_BYTES = SLOTS_AT + USER_SLOTS * SLOT_BYTES

/** Never written, so whatever is wanted differs from it. It counts as no dots, and as full brightness. */
export const UNKNOWN = 0xa0
