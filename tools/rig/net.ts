/** What joins pins: a GPIO of the board by its number or, from `FIRST_OTHER_NET` up, any other wire. */
export type Net = number

export const FIRST_OTHER_NET = 64
