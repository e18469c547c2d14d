import { parse, type Program } from "acorn";

export function parseScript(code: string): Program {
  return parse(code, { ecmaVersion: "latest", locations: true, ranges: true });
}

export function parseModule(code: string): Program {
  return parse(code, { ecmaVersion: "latest", sourceType: "module" });
}

/** Espruino's strings are bytes: a character up to U+00FF is one, and any other is its UTF-8 bytes. */
export function toByteString(text: string): string {
  return text.replace(/[\u0100-\u{10ffff}]/gu, (character) => Buffer.from(character).toString("latin1"));
}

/** A string literal in plain ASCII that gives `text` on the board. */
export function stringLiteral(text: string): string {
  const escape = (character: string): string => "\\x" + character.charCodeAt(0).toString(16).padStart(2, "0");
  return `"${toByteString(text).replace(/[^ -~]|["\\]/g, escape)}"`;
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
  return `/*@__PURE__*/E.toUint8Array(${parts.join(",")})`;
}
