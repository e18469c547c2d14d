// Espruino's strings are bytes. A character up to U+00FF is one byte, and any other is its UTF-8 bytes.
import { isUtf8 } from "node:buffer";

function toByteString(text: string): string {
  return text.replace(/[\u0100-\u{10ffff}]/gu, (character) => Buffer.from(character).toString("latin1"));
}

export function fromByteString(bytes: string): string {
  return bytes.replace(/[\xc2-\xf4][\x80-\xbf]+/g, (run) => {
    const buffer = Buffer.from(run, "latin1");
    return isUtf8(buffer) ? buffer.toString() : run;
  });
}

/** The bytes of `text`, with those that match `unsafe` written as `\xNN`. */
export function escapeBytes(text: string, unsafe: RegExp): string {
  return toByteString(text).replace(unsafe, (byte) => "\\x" + byte.charCodeAt(0).toString(16).padStart(2, "0"));
}

/** A string literal in plain ASCII that gives `text` on the board. */
export function stringLiteral(text: string): string {
  return `"${escapeBytes(text, /[^ -~]|["\\]/g)}"`;
}
