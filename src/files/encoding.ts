// Which encoding a file is in. Unicode marks itself, but a code page can only be told by whether its text makes sense.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

export type Encoding = "utf8" | "utf16le" | "utf16be" | "gbk" | "windows-1252";

const SYMBOLS = "°±²³µ·«»¼½¾×÷€£¥¢§©®™…–—‘’‚“”„•\u00a0";
/** Such as "°é€" or "äöü". */
const WESTERN_ALONE = new RegExp(`^[${SYMBOLS}äöüßåæøéèàçñÄÖÜÅÆØ]+$`);
/** Such as the middle of "AÇÃO", or the start of "¿Él". */
const WESTERN_IN_WORD = new RegExp(`^[¿¡«»“”„]?[À-ÿ${SYMBOLS}]{1,3}$`);
/** A character of GBK, or a byte that is none. */
const GBK_CHARACTER = /[\x81-\xfe][\x40-\xfe]|[\x80-\xff]/g;
/** The punctuation and the 3,755 everyday characters. */
const COMMON_IN_GBK = /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/;

/** The runs of characters outside ASCII that no Western European text would have. */
function strangeRuns(text: string): string[] {
  return [...text.matchAll(/(?<=([A-Za-z]?))\P{ASCII}{2,}(?=([A-Za-z]?))/gu)]
    .filter(([run, before, after]) => !WESTERN_ALONE.test(run) && !((before || after) && WESTERN_IN_WORD.test(run)))
    .map(([run]) => run);
}

function isChinese(bytes: Buffer): boolean {
  const characters = bytes.toString("latin1").match(GBK_CHARACTER) ?? [];
  return (
    characters.every((character) => character.length === 2) &&
    characters.filter((character) => COMMON_IN_GBK.test(character)).length > characters.length / 2 &&
    strangeRuns(iconv.decode(bytes, "windows-1252")).length > 0
  );
}

export function encodingOf(bytes: Buffer): Encoding {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] && bytes[1] === 0)) return "utf16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1])) return "utf16be";
  if (isUtf8(bytes)) return "utf8";
  return isChinese(bytes) ? "gbk" : "windows-1252";
}

/** Whether text that was read as Windows-1252, for want of better, is plainly in some other code page. */
export function isGarbled(text: string): boolean {
  return text.includes("\ufffd") || strangeRuns(text).some((run) => !/^[À-ÿ]{2,3}$/.test(run));
}
