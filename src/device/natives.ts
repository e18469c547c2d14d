// Native functions under names of our own, which Espruino finds sooner than a global's property.

export const mapInPlace = E.mapInPlace;
export const toBytes = E.toUint8Array;
