// The font as people read it. The build runs this on the PC and puts only the result in the module.
//
//    aaa
//   f   b
//    ggg
//   e   c
//    ddd  p

export const SEGMENT_NAMES = "abcdefgp";

// prettier-ignore
const SHAPES: Record<string, string> = {
  " ": "", "!": "bp", '"': "bf", "#": "bcefg", "$": "acdfgp", "%": "beg", "&": "abdeg", "'": "f",
  "(": "adef", ")": "abcd", "*": "abfg", "+": "efg", ",": "p", "-": "g", ".": "p", "/": "beg",
  "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg", "6": "acdefg", "7": "abc",
  "8": "abcdefg", "9": "abcdfg", ":": "p", ";": "acd", "<": "afg", "=": "dg", ">": "abg", "?": "abeg",
  "@": "abcdeg", A: "abcefg", B: "cdefg", C: "adef", D: "bcdeg", E: "adefg", F: "aefg", G: "acdef",
  H: "bcefg", I: "ef", J: "bcde", K: "acefg", L: "def", M: "aceg", N: "abcef", O: "abcdef",
  P: "abefg", Q: "abcfg", R: "eg", S: "acdfg", T: "defg", U: "bcdef", V: "bcdef", W: "bdfg",
  X: "bcefg", Y: "bcdfg", Z: "abdeg", "[": "adef", "\\": "cfg", "]": "abcd", "^": "abf", _: "d",
  "`": "b", a: "abcdeg", b: "cdefg", c: "deg", d: "bcdeg", e: "abdefg", f: "aefg", g: "abcdfg",
  h: "cefg", i: "e", j: "bcd", k: "acefg", l: "ef", m: "aceg", n: "ceg", o: "cdeg",
  p: "abefg", q: "abcfg", r: "eg", s: "acdfg", t: "defg", u: "cde", v: "cde", w: "bdfg",
  x: "bcefg", y: "bcdfg", z: "abdeg", "{": "bcg", "|": "ef", "}": "efg", "~": "a", "°": "abfg",
};

/** The bytes that can start a character of UTF-8. */
const FIRST_LEAD = 0xc2;
const LAST_LEAD = 0xf4;

/** `order` names the segment that each bit lights, from bit 0. */
export function maskOf(segments: string, order = SEGMENT_NAMES): number {
  return segments.split("").reduce((mask, segment) => mask | (1 << order.indexOf(segment)), 0);
}

/**
 * The mask of each character code. Codes past the end are blank.
 * A byte that starts UTF-8 is never shown. It has the mask of a dot, so that one search finds all that needs more work.
 */
export function createFont(order?: string): Uint8Array {
  const font = new Uint8Array(LAST_LEAD + 1).fill(maskOf("p", order), FIRST_LEAD);
  for (const character of Object.keys(SHAPES)) font[character.charCodeAt(0)] = maskOf(SHAPES[character], order);
  return font;
}
