import { existsSync } from "node:fs";
import type { Wiring } from "../device/api.js";
import { CHIP_NAMES, type Datasheet, findDatasheet, properChipName } from "../sim/chips/datasheets.js";
import { checkWiring } from "../common/wiring.js";
import { Failure, WrongCall } from "../common/failure.js";
import { readBoardFile } from "../files/board-file.js";
import { refuseToOverwrite, writeText } from "../files/text.js";
import { Link } from "../link/link.js";
import { BadAnswer, parseYesOrNo } from "../mapper/answers.js";
import { describeLamps, formatPanelFile } from "../mapper/describe.js";
import { Interview, prompt } from "../mapper/interview.js";
import { findKeys } from "../mapper/keys.js";
import { LampFinder } from "../mapper/lamps.js";
import { Probe } from "../mapper/probe.js";
import { say } from "./output.js";
import { choosePort } from "./port.js";
import { suggest } from "../common/suggest.js";

interface MapOptions {
  chip: string;
  board: string;
  port: string;
  baud?: number;
  out: string;
}

const TEST_TEXT = "123456789012";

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
    prepare: () => probe.show(wiring, text),
    parse: parseYesOrNo,
  });
}

async function findWiring(interview: Interview, probe: Probe, chip: string, sheet: Datasheet): Promise<Wiring> {
  const digitCount = await interview.ask({
    text: "How many seven-segment digits has the panel?",
    parse: parseDigitCount,
  });
  const finder = new LampFinder(interview, probe, sheet, digitCount);
  let found = await finder.byLines();
  const keys = sheet.kind === "led" ? await findKeys(interview, probe, sheet) : [];
  for (;;) {
    const wiring = {
      ...describeLamps(chip, sheet, digitCount, found),
      ...(keys.length && { keys: Object.fromEntries(keys) }),
    };
    if (await isConfirmed(interview, probe, wiring, digitCount)) return wiring;
    interview.tell("Then each lamp will be lit by itself. Type back to mend an earlier answer instead.");
    found = await finder.afresh();
  }
}

async function askToOverwrite(path: string): Promise<void> {
  if (existsSync(path) && !/^y(es)?$/i.test(await prompt(`${path} exists. Overwrite it? (y/N)`))) {
    throw new Failure(`${path} was left as it is. Choose another name with --out`);
  }
}

export async function map(options: MapOptions): Promise<void> {
  const sheet = findDatasheet(options.chip);
  if (!sheet) throw new WrongCall(`Unknown chip ${JSON.stringify(options.chip)}. ${suggest(options.chip, CHIP_NAMES)}`);
  const chip = properChipName(options.chip)!;
  const board = readBoardFile(options.board);
  refuseToOverwrite(options.out, [board.path]);
  const interview = new Interview(`${options.out}.progress`, chip);
  const existed = existsSync(options.out);
  let link: Link | undefined;
  try {
    await askToOverwrite(options.out);
    link = await Link.open((await choosePort(options, board)).transport);
    const probe = await Probe.install(link, chip, board.pins);
    if (interview.answerCount)
      say(`Going on after ${interview.answerCount} answers. To start anew, delete ${interview.progressFile}.`);
    const wiring = await interview.conduct(() => findWiring(interview, probe, chip, sheet));
    if (!existed) await askToOverwrite(options.out);
    writeText(options.out, formatPanelFile(wiring));
    interview.forget();
    say(`Wrote ${options.out}. The board's flash is as it was; reset it to start its own program again.`);
  } catch (error) {
    if (!(error instanceof Failure) || error instanceof WrongCall) throw error;
    const kept = interview.answerCount ? " Your answers are kept: the same command goes on from here." : "";
    throw new Failure(`${error.message.replace(/\.$/, "")}.${kept}`);
  } finally {
    await link?.close();
  }
}
