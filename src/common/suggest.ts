import { closest, distance } from "fastest-levenshtein";

const MAX_LISTED = 12;

/** A sentence that names the nearest right word, or else the choices. */
export function suggest(wrong: string, known: readonly string[]): string {
  if (!known.length) return "There are none.";
  const lowered = known.map((word) => word.toLowerCase());
  const typed = wrong.toLowerCase().slice(0, 100);
  const nearest = closest(typed, lowered);
  if (distance(typed, nearest) <= Math.max(2, nearest.length / 3))
    return `Did you mean ${JSON.stringify(known[lowered.indexOf(nearest)])}?`;
  return `Choose from ${known.slice(0, MAX_LISTED).join(", ")}${known.length > MAX_LISTED ? " and others" : ""}.`;
}
