// The native functions that every scan or print calls. Espruino finds a variable much sooner than a built-in.

export const mapInPlace = E.mapInPlace;
export const setMode = pinMode;
export const now = getTime;
export const checksum = E.CRC32;
export const toBytes = E.toUint8Array;
/** A string's own bytes, with no copy. */
export const asBytes = E.toArrayBuffer;
/** Bytes as a string, which is how two arrays can be compared in one step. */
export const toText = btoa;
