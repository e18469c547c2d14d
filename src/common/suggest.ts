import { closest, distance } from "fastest-levenshtein";

const MAX_LISTED = 12;

/** The known word that `wrong` is likely to be a slip for, if there is one. */
export function nearest(wrong: string, known: readonly string[]): string | undefined {
  if (!known.length) return undefined;
  const lowered = known.map((word) => word.toLowerCase());
  const typed = wrong.toLowerCase().slice(0, 100);
  const found = closest(typed, lowered);
  return distance(typed, found) <= Math.max(2, found.length / 3) ? known[lowered.indexOf(found)] : undefined;
}

/** A sentence that names the nearest right word, or else the choices. */
export function suggest(wrong: string, known: readonly string[]): string {
  if (!known.length) return "There are none.";
  const found = nearest(wrong, known);
  if (found !== undefined) return `Did you mean ${JSON.stringify(found)}?`;
  return `Choose from ${known.slice(0, MAX_LISTED).join(", ")}${known.length > MAX_LISTED ? " and others" : ""}.`;
}
