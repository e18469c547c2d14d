// Native functions under names of the module's own, which are shorter and quicker to look up.

export const mapInPlace = E.mapInPlace;
export const toBytes = E.toUint8Array;
