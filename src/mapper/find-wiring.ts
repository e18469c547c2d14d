// The steps of a mapping: the digits, the lamps, the keys, and a check of the result.
import { checkWiring } from "../common/wiring.js";
import type { Wiring } from "../device/api.js";
import { allKeys, findDatasheet } from "../sim/chips/datasheets.js";
import { BadAnswer, parseYesOrNo } from "./answers.js";
import { describeLamps } from "./describe.js";
import { Interview, type Step } from "./interview.js";
import { findKeys } from "./keys.js";
import { LampFinder } from "./lamps.js";
import type { Owner } from "./owner.js";
import type { Probe } from "./probe.js";
import type { ProgressFile } from "./progress-file.js";

/** A numeral for each digit that a panel can have. */
const TEST_TEXT = "1234567890123456";

function parseDigitCount(answer: string): number {
  if (!/^\d+$/.test(answer) || Number(answer) > TEST_TEXT.length)
    throw new BadAnswer(`Answer with a number from 0 to ${TEST_TEXT.length}.`);
  return Number(answer);
}

async function isConfirmed(interview: Interview, probe: Probe, wiring: Wiring, digitCount: number): Promise<boolean> {
  try {
    checkWiring(wiring);
  } catch (error) {
    interview.tell(`That does not add up: ${(error as Error).message.replace("TM16xx: ", "")}.`);
    return false;
  }
  const text = TEST_TEXT.slice(0, digitCount);
  const expected =
    [text && `${text} with its points`, wiring.icons && "every icon"].filter(Boolean).join(" and ") || "nothing";
  return interview.ask({
    text: `Does it show ${expected}? (y/n)`,
    step: "check",
    prepare: () => probe.show(wiring, text),
    parse: parseYesOrNo,
  });
}

export function findWiring(chip: string, probe: Probe, owner: Owner, progress: ProgressFile): Promise<Wiring> {
  const sheet = findDatasheet(chip)!;
  const hasKeys = allKeys(sheet).length > 0;
  const steps: Step[] = hasKeys ? ["digits", "lamps", "keys", "check"] : ["digits", "lamps", "check"];
  const interview = new Interview(owner, progress, steps);
  return interview.conduct(async () => {
    const digitCount = await interview.ask({
      text: "How many seven-segment digits has the panel?",
      step: "digits",
      parse: parseDigitCount,
    });
    const finder = new LampFinder(interview, probe, sheet, digitCount);
    let found = await finder.byLines();
    const keys = hasKeys ? await findKeys(interview, probe, sheet) : [];
    for (;;) {
      const wiring = {
        ...describeLamps(chip, sheet, digitCount, found),
        ...(keys.length && { keys: Object.fromEntries(keys) }),
      };
      if (await isConfirmed(interview, probe, wiring, digitCount)) return wiring;
      interview.tell("Then each lamp will be lit by itself. Type back to mend an earlier answer instead.");
      found = await finder.afresh();
    }
  });
}
