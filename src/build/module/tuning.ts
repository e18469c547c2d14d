// What profiling on the real interpreter found, by the names in src/device. None of it changes what the code means.

const FOR_A_SCAN = `now scannedAt setDioMode mapInPlace play asBytes samples request exchange taps sum reading settled changing`;
const FOR_A_PRINT = `picture allDigits colons writeDigits layOut toBytes toText font show veil plan_digitCount plan_hasColon
  plan_undotted plan_blanks stopScrolls sent afterBatch slots BIT_STEPS gather ramFrames panel timers colonPlaces`;
const FOR_A_NUMBER = `checkRange readOptions isArray readField plan_missingSegments writeNumber`;
const FOR_A_PRESS = `plan_keyMasks setTimer running startTimer stages decode bitOfByte convolve plan_allKeys plan_hasChords plan_keyNames
  isRunning isDue poll followGestures follow settle settings_holdMs settings_debounceMs plan_mayGhost hasRectangle`;

/** Espruino searches a scope in order, so the names that are used most often go first. */
export const HOT_NAMES = [FOR_A_SCAN, FOR_A_PRINT, FOR_A_NUMBER, FOR_A_PRESS].flatMap((names) => names.split(/\s+/));

/** Never changed, and read field by field. A variable is quicker to find than a field, and the rest can be freed. */
export const FLAT_RECORDS = ["plan", "settings"];

/** Seldom run, and called from one that runs often. Espruino would read past their text each time if they were inlined. */
export const OUT_OF_LINE = ["joinMarks", "printField", "writeNumber", "decode", "follow", "followGestures"];

/** So short that a function's memory would cost more than its text does at each call. */
export const IN_LINE = ["isInCharge", "onWrite", "setVeil", "readField", "isDecimalPoint"];
/** In characters of source. Some are that short only in a fitted module. */
export const MAX_IN_LINE = 150;
