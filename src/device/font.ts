// The font as people read it. The build runs this on the PC and puts only the result in the module.
//
//    aaa
//   f   b
//    ggg
//   e   c
//    ddd  p

const SEGMENT_NAMES = "abcdefgp";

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
  // The first byte of ° in UTF-8. It is never shown.
  "\xc2": "p",
};

/** The segment mask of each character code. Codes past the end are blank. */
export function createFont(): Uint8Array {
  const masks: number[] = [];
  for (const character of Object.keys(SHAPES)) {
    masks[character.charCodeAt(0)] = SHAPES[character]
      .split("")
      .reduce((mask, segment) => mask | (1 << SEGMENT_NAMES.indexOf(segment)), 0);
  }
  return new Uint8Array(masks);
}
