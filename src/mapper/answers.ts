// The language in which an owner says what is lit.

/** Something that can light: segment a of the second digit is "2a", and an icon is its name. */
export type Part = string;

export const SEGMENT_LETTERS = "abcdefgp";
export const DIGIT_DRAWING = [
  "   aaa       1a       segment a of the first digit from the left",
  "  f   b      2bc      segments b and c of the second",
  "   ggg       3        all of the third, or 3. with its point p",
  "  e   c      *a       segment a of every digit",
  "   ddd  p    colon    an icon, by a name that you choose",
  "             Enter    nothing is lit        back   undo an answer",
];

export class BadAnswer extends Error {}

export function isSegment(part: Part): boolean {
  return /^\d/.test(part);
}

export function checkName(name: string): string {
  if (!/^\p{L}[\p{L}\p{N}_-]{0,39}$/u.test(name))
    throw new BadAnswer(`${JSON.stringify(name)} is no good as a name. Use one word that starts with a letter.`);
  return name;
}

function parseWord(word: string, digitCount: number): Part[] {
  if (!/^[\d*]/.test(word)) return [checkName(word)];
  const [, which, letters, point] = /^(\*|\d+)([a-gp]*)(\.?)$/.exec(word.toLowerCase()) ?? [];
  if (!which)
    throw new BadAnswer(`${JSON.stringify(word)} is not a digit's number followed by letters from a to g, or p.`);
  const digits = Array.from({ length: digitCount }, (_, index) => index + 1).filter(
    (digit) => which === "*" || digit === Number(which),
  );
  if (!digits.length) throw new BadAnswer(`There is no digit ${which}: you said that the panel has ${digitCount}.`);
  return digits.flatMap((digit) => [...(letters || "abcdefg"), ...(point ? "p" : "")].map((letter) => digit + letter));
}

export function wordsOf(answer: string): string[] {
  return answer.split(/[\s,]+/).filter(Boolean);
}

export function parseParts(answer: string, digitCount: number): Part[] {
  if (/^(none|nothing|-)$/i.test(answer)) return [];
  return [...new Set(wordsOf(answer).flatMap((word) => parseWord(word, digitCount)))];
}

export function isYes(answer: string): boolean {
  return /^y(es)?$/i.test(answer);
}

export function parseYesOrNo(answer: string): boolean {
  if (!/^(y|yes|n|no)$/i.test(answer)) throw new BadAnswer("Answer y or n.");
  return isYes(answer);
}
