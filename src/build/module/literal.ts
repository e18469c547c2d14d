// Data as Espruino source, in as few bytes as will do. Nothing in the data can become code.
import { stringLiteral } from "../../common/byte-strings.js";
import { PinName } from "../usage/arguments.js";

const PURE = "/*@__PURE__*/";
/** A run of one byte is shorter written as a count from about this length on. */
const LONG_RUN = /([^])\1{15,}/g;

/** Espruino's natives take this as bytes. It is no typed array. */
function bytesLiteral(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString("latin1");
  const parts: string[] = [];
  const addPlain = (plain: string): unknown =>
    plain && parts.push(plain.length === 1 ? String(plain.charCodeAt(0)) : `${PURE}atob("${btoa(plain)}")`);
  let done = 0;
  for (const { 0: run, index } of text.matchAll(LONG_RUN)) {
    addPlain(text.slice(done, index));
    parts.push(`{data:${run.charCodeAt(0)},count:${run.length}}`);
    done = index + run.length;
  }
  addPlain(text.slice(done));
  return parts.length === 1 ? parts[0] : `[${parts.join()}]`;
}

export function literal(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (value instanceof PinName) return value.name;
  if (value instanceof Uint8Array) return bytesLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literal).join()}]`;
  if (value && typeof value === "object") {
    return `{${Object.entries(value)
      .map(([name, entry]) => `${stringLiteral(name)}:${literal(entry)}`)
      .join()}}`;
  }
  return String(value);
}
