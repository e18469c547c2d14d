// Data as Espruino source, in as few bytes as will do. Nothing in the data can become code.
import { stringLiteral } from "../../common/byte-strings.js";

const PURE = "/*@__PURE__*/";
/** A run of zeros is shorter written as its length from about this many on. */
const LONG_ZERO_RUN = /(\0{16,})/;

/** Needs `toBytes` from the device's natives in scope. */
function bytesLiteral(bytes: Uint8Array): string {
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
