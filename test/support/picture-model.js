// What a panel should show, worked out the plain way. It shares only the font with the driver.
import { createFont } from "../../dist/device/display/font.js";

const FONT = createFont();
const DOT = 0x80;
const maskOf = (character) => (character > "°" ? 0 : FONT[character.charCodeAt(0)]);
const BEYOND_ASCII = { "°": "°", "−": "-", "℃": "°C" };

/** A byte that starts a character of UTF-8 says how long that is. If too few follow, it is a character by itself. */
function charactersOf(bytes) {
  const code = bytes.charCodeAt(0);
  const size = code < 0xc2 || code > 0xf4 ? 1 : code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
  const isWhole = size > 1 && new RegExp(`^.[\\x80-\\xbf]{${size - 1}}`).test(bytes);
  const first = isWhole ? (BEYOND_ASCII[Buffer.from(bytes.slice(0, size), "latin1").toString()] ?? "\xff") : bytes[0];
  return bytes ? first + charactersOf(bytes.slice(isWhole ? size : 1)) : "";
}

/** The numerals of a value's size, rounded to so many places. A fraction counts to 12 digits, and a half rounds up. */
export function roundedNumerals(value, places) {
  const size = Math.abs(value);
  const [whole, fraction = ""] = (
    size % 1 ? (size < 1 ? size.toFixed(12) : size.toPrecision(12)) : `${BigInt(size)}`
  ).split(".");
  const [units, shift] = [BigInt(whole + fraction), places - fraction.length];
  const scale = 10n ** BigInt(Math.abs(shift));
  return String(shift >= 0 ? units * scale : (2n * units + scale) / (2n * scale)).padStart(places + 1, "0");
}

export class PictureModel {
  icons = new Set();
  on = true;
  level = 3;
  /** The digits that had a colon on their left when text last lit it, until text puts it out. */
  colonPlaces = [];

  constructor(layout) {
    this.layout = layout;
    this.masks = layout.digits.map(() => 0);
    this.wired = layout.digits.map((lamps) => lamps.reduce((mask, lamp, bit) => (lamp ? mask | (1 << bit) : mask), 0));
    this.hasColon = layout.icons.has("colon");
  }

  print(text, format) {
    const { at = 0, width = this.masks.length - at, align } = format ?? {};
    if (!format && width === 4 && this.hasColon && /^\d:\d\d$/.test(text)) return this.print(` ${text}`);
    const paddings = Array.from({ length: align === "right" ? width + 1 : 1 }, (_, count) => " ".repeat(count));
    const tries = paddings.map((padding) => this.#layOut(padding + text, at));
    this.#write(tries.findLast(({ cells }) => cells.length <= width) ?? tries[0], at, width);
  }

  number(value, format = {}) {
    const {
      at = 0,
      width = this.masks.length - at,
      decimals,
      zeros,
    } = Object(format) === format ? format : { decimals: format };
    for (let places = Math.min(decimals ?? width, width - 1); places >= 0 && Number.isFinite(value); places--) {
      const numerals = roundedNumerals(value, places);
      const pointAt = width - 1 - places;
      if (places && (!this.#canShow(at + pointAt, DOT) || (decimals === undefined && numerals.endsWith("0")))) continue;
      const cells = this.#fit(value < 0 && Number(numerals) > 0, numerals, zeros, at, width);
      if (!cells) continue;
      if (places) cells[pointAt] |= DOT;
      return this.#write({ cells }, at, width);
    }
    this.print("-".repeat(width), { at, width });
  }

  time(...args) {
    const [first, ...rest] = args.filter((arg) => typeof arg === "number");
    const width = 2 + 2 * rest.length;
    const { at = this.masks.length - width, zeros, colon = true } = args[1 + rest.length] ?? {};
    const numerals = first + rest.map((part) => String(part).padStart(2, "0")).join("");
    const cells = this.#fit(false, numerals, zeros, at, width) ?? Array(width).fill(maskOf("-"));
    const starts = colon ? rest.map((_part, index) => 2 + 2 * index) : [];
    if (!this.hasColon) for (const start of starts) cells[start - 1] |= DOT;
    this.icon("colon", false);
    this.#write({ cells, colons: starts.map((start) => at + start) }, at, width);
  }

  raw(index, mask) {
    this.#write({ cells: [mask] }, index, 1);
  }

  icon(name, on) {
    if (on) this.icons.add(name);
    else this.icons.delete(name);
  }

  clear() {
    this.print("");
    this.icons.clear();
  }

  power(on) {
    this.on = on;
  }

  brightness(level) {
    this.level = level;
  }

  view() {
    return {
      digits: this.masks.map((mask, index) => (this.on ? mask & this.wired[index] : 0)),
      icons: [...this.layout.icons.keys()].filter((name) => this.on && this.icons.has(name)),
      on: this.on,
      brightness: this.level,
    };
  }

  #canShow(index, mask) {
    return !(mask & ~this.wired[index]);
  }

  #layOut(given, at) {
    const text = charactersOf(given);
    const cells = [];
    const colons = [];
    [...text].forEach((character, index) => {
      const isInNumber = /^[.,]\d/.test(text.slice(index)) && "0123456789+- \0".includes(text[index - 1] ?? " ");
      const dotted = at + Math.max(cells.length - 1, 0);
      if (character === ":" && this.hasColon) colons.push(at + cells.length);
      else if (!".,:".includes(character)) cells.push(maskOf(character));
      else if (isInNumber && !this.#canShow(dotted, DOT)) cells.push(maskOf("_"));
      else if (!(cells.at(-1) < DOT)) cells.push(DOT);
      else cells[cells.length - 1] |= DOT;
    });
    return { cells, colons };
  }

  /** The masks of a right-aligned number, if each numeral and the sign find a digit that has their lamps. */
  #fit(isNegative, numerals, zeros, at, width) {
    const room = width - numerals.length;
    if (room < 0 || ![...numerals].every((numeral, index) => this.#canShow(at + room + index, maskOf(numeral)))) return;
    const padding = Array.from({ length: room }, (_, index) => index);
    const signPlaces = padding.filter((index) => this.#canShow(at + index, maskOf("-")));
    const signAt = !isNegative ? -1 : zeros ? signPlaces[0] : signPlaces.at(-1);
    if (signAt === undefined) return;
    const isZero = (index) => zeros && index > signAt && this.#canShow(at + index, maskOf("0"));
    return [...padding.map((index) => (index === signAt ? "-" : isZero(index) ? "0" : " ")), ...numerals].map(maskOf);
  }

  #write({ cells, colons = [] }, at, width) {
    for (let index = 0; index < width; index++) this.masks[at + index] = cells[index] ?? 0;
    if (colons.length) {
      this.colonPlaces = colons;
      this.icon("colon", true);
    } else if (width === this.masks.length || this.colonPlaces.some((place) => at < place && place < at + width)) {
      this.colonPlaces = [];
      this.icon("colon", false);
    }
  }
}
