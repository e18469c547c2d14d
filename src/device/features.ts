// What a build contains. These are the universal build's values; a fitted build
// swaps in its own, and Rollup drops the code behind each that is false.

export const FITTED: boolean = false;
/** Options that the panel and board files give to `connect`. */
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
