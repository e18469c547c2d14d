// Keys are learnt by pressing them.
import { allKeys, type Datasheet } from "../sim/chips/datasheets.js";
import type { KeyAddress } from "../sim/chips/key-matrix.js";
import { BadAnswer, checkName } from "./answers.js";
import type { Interview } from "./interview.js";
import type { Probe } from "./probe.js";

type NamedKey = [name: string, key: KeyAddress];

/** A progress file may have been edited. */
function parseSeen(json: string): KeyAddress[] {
  if (!/^\[(\[\d,[1-9]\d?\](,(?=\[)|(?=\]$)))*\]$/.test(json))
    throw new BadAnswer("The record of this key is damaged.");
  return JSON.parse(json) as KeyAddress[];
}

/** An answer is the name, a line break, and the keys that the probe saw, as JSON. */
function parseKey(answer: string, known: NamedKey[]): NamedKey | undefined {
  const [name, seenJson = "[]"] = answer.split("\n");
  if (!name) return undefined;
  const seen = parseSeen(seenJson);
  const nameOf = (key: KeyAddress): string | undefined => known.find(([, other]) => String(other) === String(key))?.[0];
  const fresh = seen.filter((key) => !nameOf(key));
  if (known.some(([other]) => other === checkName(name))) throw new BadAnswer(`There is a key named ${name} already.`);
  if (!seen.length) throw new BadAnswer("No key was pressed. Press it for half a second, then type its name.");
  if (!fresh.length) throw new BadAnswer(`That does not add up: that key is ${nameOf(seen[0])} already.`);
  if (fresh.length > 1) throw new BadAnswer("Several keys were pressed. Press only one.");
  return [checkName(name), fresh[0]];
}

export async function findKeys(interview: Interview, probe: Probe, sheet: Datasheet): Promise<NamedKey[]> {
  const known: NamedKey[] = [];
  for (;;) {
    const key = await interview.ask({
      text: `Press ${known.length ? "another" : "a"} key on the panel, then name it (Enter if no more):`,
      step: "keys",
      place: `${known.length} named, of at most ${allKeys(sheet).length}`,
      prepare: async () => {
        // With the lamps dark, a key cannot light one; some chips scan only after the "on" that this sends.
        await probe.light([]);
        await probe.watchKeys();
      },
      complete: async (name) => (name ? `${name}\n${JSON.stringify(await probe.seenKeys())}` : ""),
      parse: (answer) => parseKey(answer, known),
    });
    if (!key) return known;
    known.push(key);
  }
}
