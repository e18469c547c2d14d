// A reading is a number with a bit for each key that is down: three for each KS line, one for each K line.

export const ROWS = 3;
/** The bit of K1 in every column. */
export const FIRST_ROW = 0o1111111111;
/** The reading of a chip that does not answer. It lies above every key's bit, and is debounced like one. */
export const LOST = 1 << 30;
