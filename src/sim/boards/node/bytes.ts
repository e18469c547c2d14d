// The parts of Espruino's `E` that work on bytes.
import { isArrayBuffer, isNumberObject } from "node:util/types";
import { crc32 } from "node:zlib";
import type { NodeClock } from "./clock.js";

type Numbers = { length: number; [index: number]: number };
type Elements = Numbers & { BYTES_PER_ELEMENT: number };
type Mapping = Numbers | ((value: number, index: number) => number);

/** The real interpreter's work, measured on it. */
const UNITS = { call: 600, copiedByte: 50, mappedElement: 78, listElement: 62, repetition: 14, wideElement: 12 };

/** Walks anything that Espruino takes as data. `spend` is told of the work between the parts of a list. */
export function forEachValue(data: unknown, take: (value: number) => void, spend?: (units: number) => void): void {
  if (typeof data === "number" || typeof data === "boolean" || isNumberObject(data)) return take(Number(data) | 0);
  if (typeof data === "string") {
    for (let at = 0; at < data.length; at++) take(data.charCodeAt(at) & 0xff);
  } else if (ArrayBuffer.isView(data) || isArrayBuffer(data)) {
    const elements = toElements(data);
    for (let at = 0; at < elements.length; at++) {
      if (elements.BYTES_PER_ELEMENT > 1) spend?.(UNITS.wideElement);
      take(elements[at] | 0);
    }
  } else if (Array.isArray(data)) {
    for (const part of data) {
      spend?.(UNITS.listElement);
      forEachValue(part, take, spend);
    }
  } else if (data && typeof data === "object") {
    const { data: part, count, callback } = data as { data?: unknown; count?: number; callback?: () => unknown };
    if (typeof callback === "function") return forEachValue(callback() ?? [], take, spend);
    if (part === undefined || typeof count !== "number")
      throw new TypeError("If specifying an object, it must be of the form {data : ..., count : N} or {callback : fn}");
    for (let left = Math.trunc(count); left > 0; left--) {
      spend?.(UNITS.repetition);
      forEachValue(part, take, spend);
    }
  } else {
    throw new TypeError(`Expecting Number or iterable, got ${String(data)}`);
  }
}

export function toBytes(data: unknown): number[] {
  const bytes: number[] = [];
  forEachValue(data, (value) => bytes.push(value & 0xff));
  return bytes;
}

export function toText(data: unknown): string {
  return Buffer.from(toBytes(data)).toString("latin1");
}

/** On Espruino a bare ArrayBuffer is an array of bytes. */
function toElements(data: unknown): Elements {
  if (isArrayBuffer(data)) return new Uint8Array(data);
  if (!ArrayBuffer.isView(data)) throw new Error("First 2 arguments should be array buffers");
  return data as Uint8Array;
}

/**
 * Cuts `from` into pieces of `bits`, highest first, or lowest first if `bits` is negative. Gives their number.
 * The firmware's shifts are on 32 bits, as JavaScript's are, so pieces of 32 bits all come out as 0.
 */
function mapInPlace(from: Elements, to: Numbers, map: Mapping | undefined, bits: number): number {
  const fromBits = 8 * from.BYTES_PER_ELEMENT;
  const width = Math.abs(bits) || fromBits;
  const mask = (1 << width) - 1;
  let [read, written, pool, pooled] = [0, 0, 0, 0];
  while ((read < from.length || pooled >= width) && written < to.length) {
    const index = read;
    for (; pooled < width; pooled += fromBits)
      pool = bits < 0 ? pool | (from[read++] << pooled) : (pool << fromBits) | from[read++];
    pooled -= width;
    const piece = (bits < 0 ? pool : pool >> pooled) & mask;
    if (bits < 0) pool >>= width;
    to[written++] = typeof map === "function" ? map(piece, index) : map ? map[piece] : piece;
  }
  return written;
}

/** `Bytes` is the `Uint8Array` of the context that the code runs in. */
export function byteFunctions(Bytes: Uint8ArrayConstructor, clock: NodeClock): object {
  const copied = <T extends { length: number }>(bytes: T): T => {
    clock.spend(UNITS.call + bytes.length * UNITS.copiedByte);
    return bytes;
  };
  return {
    clip: (value: number, min: number, max: number) => Math.min(Math.max(value, min), max),
    convolve(first: number[], second: number[], offset = 0): number {
      const start = (offset % second.length) + second.length;
      clock.spend(UNITS.call + first.length * UNITS.mappedElement);
      return first.reduce((total, value, at) => total + value * second[(start + at) % second.length], 0);
    },
    CRC32: (data: unknown) => crc32(Buffer.from(toBytes(data))),
    mapInPlace(from: unknown, to: unknown, given?: Mapping | ArrayBuffer, bits = 0): void {
      const [source, target] = [from, to].map(toElements);
      const map = isArrayBuffer(given) ? toElements(given) : given;
      if (map !== undefined && typeof map !== "function" && !Array.isArray(map) && !ArrayBuffer.isView(map))
        throw new Error("Third argument should be a function or array");
      clock.spend(UNITS.call + mapInPlace(source, target, map, bits | 0) * UNITS.mappedElement);
    },
    sum(values: unknown): number {
      if (typeof values !== "string" && !Array.isArray(values) && !ArrayBuffer.isView(values) && !isArrayBuffer(values))
        throw new Error("First argument must be Array");
      const numbers = (typeof values === "string" || isArrayBuffer(values) ? toBytes(values) : values) as number[];
      return numbers.reduce((total, value) => total + Number(value), 0);
    },
    toArrayBuffer(text: string): ArrayBuffer {
      clock.spend(UNITS.call);
      return new Bytes(toBytes(text)).buffer;
    },
    toString: (...data: unknown[]) => copied(toText(data)),
    toFlatString: (...data: unknown[]) => copied(toText(data)),
    reverseByte: (byte: number) => parseInt([...(byte & 0xff).toString(2).padStart(8, "0")].reverse().join(""), 2),
    toUint8Array: (...data: unknown[]) => copied(new Bytes(toBytes(data))),
  };
}
