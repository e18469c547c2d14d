// Data as Espruino source, in as few bytes as will do. Nothing in the data can become code.
import { stringLiteral } from "../../common/byte-strings.js";

const PURE = "/*@__PURE__*/";
/** A run of zeros is shorter written as its length from about this many on. */
const LONG_ZERO_RUN = /(\0{16,})/;
/** The first printable character after which no quote comes. */
const PRINTABLE_OFFSET = 35;

function asBase64(bytes: Uint8Array): string {
  const parts = Buffer.from(bytes)
    .toString("latin1")
    .split(LONG_ZERO_RUN)
    .filter(Boolean)
    .map((part) => {
      if (LONG_ZERO_RUN.test(part)) return `new Uint8Array(${part.length})`;
      return part.length === 1 ? part.charCodeAt(0) : `${PURE}atob("${btoa(part)}")`;
    });
  return `${PURE}toBytes(${parts.join()})`;
}

function asShiftedText(bytes: Uint8Array): string {
  const text = stringLiteral(String.fromCharCode(...bytes.map((byte) => byte + PRINTABLE_OFFSET)));
  return `${PURE}(${PURE}toBytes(${text})).map(c=>c-${PRINTABLE_OFFSET})`;
}

/** Needs `toBytes` from the device's natives in scope. */
function bytesLiteral(bytes: Uint8Array): string {
  const size = (code: string): number => code.replaceAll(PURE, "").length;
  return [asBase64(bytes), asShiftedText(bytes), `${PURE}toBytes(${bytes.join()})`].sort(
    (a, b) => size(a) - size(b),
  )[0];
}

export function literal(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (value instanceof Uint8Array) return bytesLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literal).join()}]`;
  if (value && typeof value === "object") {
    return `{${Object.entries(value)
      .map(([name, entry]) => `${stringLiteral(name)}:${literal(entry)}`)
      .join()}}`;
  }
  return String(value);
}
