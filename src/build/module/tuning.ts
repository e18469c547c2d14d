// What profiling on the real interpreter found, by the names in src/device. None of it changes what the code means.

/** Espruino searches a scope in order, so the names that a key scan and a print use go first. */
export const HOT_NAMES = [
  ...["setDioMode", "play", "mapInPlace", "samples", "request", "exchange", "taps", "sum", "scan", "sampleReply"],
  ...["settled", "changing", "plan", "picture", "colons", "writeDigits", "layOut", "toBytes", "font", "show", "veil"],
  ...["stopScrolls", "toText", "sent", "afterBatch", "slots", "BIT_STEPS", "gather", "send", "ramFrames", "panel"],
  ...["board", "claim", "timers", "colonPlaces", "checkRange"],
];

/** Seldom run, and called from one that runs often. Espruino would read past their text each time if they were inlined. */
export const OUT_OF_LINE = ["joinMarks", "printField", "layOutNumber", "decode"];

/** So short that a function's memory would cost more than their text does at each call. */
export const IN_LINE = ["step", "isInCharge"];
