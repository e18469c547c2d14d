// What profiling on the real interpreter found, by the names in src/device. None of it changes what the code means.

/** Espruino searches a scope in order, so the names that a key scan and a print use go first. */
export const HOT_NAMES = [
  ...[
    "now",
    "scannedAt",
    "setDioMode",
    "mapInPlace",
    "play",
    "toText",
    "asBytes",
    "samples",
    "request",
    "exchange",
    "taps",
    "decoded",
    "reading",
  ],
  ...[
    "settled",
    "changing",
    "picture",
    "allDigits",
    "colons",
    "writeDigits",
    "layOut",
    "toBytes",
    "font",
    "show",
    "veil",
  ],
  ...["plan_digitCount", "plan_firstDigit", "plan_hasColon", "plan_undotted", "plan_blanks", "stopScrolls", "sent"],
  ...["afterBatch", "slots", "BIT_STEPS", "gather", "ramFrames", "panel", "timers", "colonPlaces", "checkRange"],
  ...["readOptions", "isArray", "readField", "plan_missingSegments", "writeNumber"],
  // Then those between a key's press and its event.
  ...[
    "setTimer",
    "running",
    "plan_keyMasks",
    "isRunning",
    "isDue",
    "stages",
    "plan_hasChords",
    "plan_keyNames",
    "poll",
  ],
  ...["followGestures", "follow", "settle", "settings_holdMs", "settings_debounceMs", "plan_mayGhost", "hasRectangle"],
];

/** Never changed, and read field by field. A variable is quicker to find than a field, and the rest can be freed. */
export const FLAT_RECORDS = ["plan", "settings"];

/** Seldom run, and called from one that runs often. Espruino would read past their text each time if they were inlined. */
export const OUT_OF_LINE = ["joinMarks", "printField", "writeNumber", "decode", "follow", "followGestures"];

/** So short that a function's memory would cost more than its text does at each call. */
export const IN_LINE = ["isInCharge", "onWrite", "setVeil", "readField"];
/** In characters of source. Some are that short only in a fitted module. */
export const MAX_IN_LINE = 150;
