// Native functions under names of our own, which Espruino finds sooner than a global's property.

export const mapInPlace = E.mapInPlace;
export const now = getTime;
export const sum = E.sum;
export const convolve = E.convolve;
export const startTimer = setInterval;
export const toBytes = E.toUint8Array;
/** A string's own bytes, with no copy. */
export const asBytes = E.toArrayBuffer;
/** Bytes as a string, which is how two arrays can be compared in one step. */
export const toText = btoa;
