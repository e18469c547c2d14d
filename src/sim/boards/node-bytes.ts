// The parts of Espruino's `E` that work on bytes.
import { crc32 } from "node:zlib";

type Numbers = { length: number; [index: number]: number };

/** Walks anything that Espruino takes as data. `onPart` is called as each element of a plain list starts. */
export function forEachValue(data: unknown, take: (value: number) => void, onPart?: () => void): void {
  if (typeof data === "number" || typeof data === "boolean") return take(Number(data));
  if (typeof data === "string") return Buffer.from(data, "latin1").forEach((byte) => take(byte));
  if (ArrayBuffer.isView(data)) return (data as Uint8Array).forEach((value) => take(value));
  if (Object.prototype.toString.call(data) === "[object ArrayBuffer]")
    return forEachValue(new Uint8Array(data as ArrayBuffer), take);
  const repeated = data as { data?: unknown; count?: number } | undefined;
  const parts: unknown[] | undefined = Array.isArray(data)
    ? data
    : repeated?.count === undefined
      ? undefined
      : Array(repeated.count).fill(repeated.data);
  if (!parts) throw new TypeError(`Expecting a number or something iterable, got ${typeof data}`);
  for (const part of parts) {
    onPart?.();
    forEachValue(part, take, onPart);
  }
}

function toBytes(data: unknown): number[] {
  const bytes: number[] = [];
  forEachValue(data, (value) => bytes.push(value & 0xff));
  return bytes;
}

function mapInPlace(
  from: Uint8Array,
  to: Numbers,
  map?: Numbers | ((value: number, index: number) => number),
  bits?: number,
): void {
  if (bits && bits !== -1) throw new Error("The Node runtime's E.mapInPlace takes only -1 for bits");
  const values = bits
    ? [...from].flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1))
    : [...from];
  values.slice(0, to.length).forEach((value, index) => {
    to[index] = typeof map === "function" ? map(value, index) : map ? map[value] : value;
  });
}

/** `Bytes` is the `Uint8Array` of the context that the code runs in. */
export function byteFunctions(Bytes: Uint8ArrayConstructor): object {
  return {
    clip: (value: number, min: number, max: number) => Math.min(Math.max(value, min), max),
    CRC32: (data: unknown) => crc32(Buffer.from(toBytes(data))),
    mapInPlace,
    sum: (values: number[]) => [...values].reduce((total, value) => total + value, 0),
    toString: (...data: unknown[]) => Buffer.from(toBytes(data)).toString("latin1"),
    toUint8Array: (...data: unknown[]) => new Bytes(toBytes(data)),
  };
}
