import { parse, type Program } from "acorn";
import { stringLiteral } from "../../sim/byte-strings.js";

export function parseScript(code: string): Program {
  return parse(code, { ecmaVersion: "latest", locations: true, ranges: true });
}

export function parseModule(code: string): Program {
  return parse(code, { ecmaVersion: "latest", sourceType: "module" });
}

/** Espruino source for some data. Nothing in the data can become code. */
export function literal(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (value instanceof Uint8Array) return bytesLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(",")}]`;
  if (value && typeof value === "object") {
    return `{${Object.entries(value).map(([name, entry]) => `${stringLiteral(name)}:${literal(entry)}`).join(",")}}`;
  }
  return String(value);
}

/** A run of zeros is shorter written as its length from about this many on. */
const LONG_ZERO_RUN = /(\0{24,})/;

function bytesLiteral(bytes: Uint8Array): string {
  const parts = Buffer.from(bytes).toString("latin1").split(LONG_ZERO_RUN).filter(Boolean).map((part) => {
    if (LONG_ZERO_RUN.test(part)) return `new Uint8Array(${part.length})`;
    return part.length === 1 ? part.charCodeAt(0) : `/*@__PURE__*/atob("${btoa(part)}")`;
  });
  return `/*@__PURE__*/toBytes(${parts.join(",")})`;
}
