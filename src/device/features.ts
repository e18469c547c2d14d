// What a build contains. These are the universal build's values; a fitted build
// swaps in its own, and Rollup drops the code behind each that is false.

export const FITTED: boolean = false;
/** The pins in the bus's order, with the board file's names if there is one. A function, so that they take no memory. */
export const defaultPins = (): Record<string, string | 0> => ({ dio: 0, clk: 0, stb: 0 });
export const HAS_PINS: boolean = false;
/** The settings that the panel file gives to `connect`. */
export const PRESETS: object | 0 = 0;

export const NUMBER: boolean = true;
export const FIELDS: boolean = true;
export const SCROLL: boolean = true;
export const BLINK: boolean = true;
export const POWER: boolean = true;
export const CLOSE: boolean = true;
export const KEYS: boolean = true;
export const GESTURES: boolean = true;

export const BRIGHTNESS: boolean = true;
export const SLOW: boolean = true;
/** Some option is checked against a range. */
export const RANGES: boolean = true;
export const TIMES: boolean = true;
