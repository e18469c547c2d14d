// An upload, from the checks to the app's first moments.
import { UNCAUGHT } from "../common/console.js";
import { Failure } from "../common/failure.js";
import { APP_FILE } from "../common/names.js";
import { NoAnswer } from "./channel.js";
import { storeInFlash } from "./flash.js";
import { type Link, Locked, OUT_OF_MEMORY, OutOfMemory } from "./link.js";
import { type Form, FORMS, pretokenise } from "../common/pretokenise.js";
import type { Program, Reporter } from "./program.js";
import { sendToRam } from "./ram.js";
import type { Backup } from "./safekeeping.js";
import { locate } from "./trace.js";

const START_MS = 8000;
/** How long the app's first timers are watched for an exception. */
const SETTLE_MS = 500;
/** For each form, an expression that has it and is true. */
const SAMPLES: Record<Form, string> = { words: "!false", strings: '"ab"[1]' };

/** The board is asked, since builds between releases differ, and the simulated one knows no form at all. */
async function formsThatRun(link: Link): Promise<Form[]> {
  const forms: Form[] = [];
  for (const form of FORMS) {
    const sample = btoa(pretokenise(SAMPLES[form], [form]));
    const value = await link.ask(`eval(atob("${sample}"))`).catch((error: Error) => {
      if (error instanceof Failure) throw error;
    });
    if (value) forms.push(form);
  }
  return forms;
}

/** Gives what the app printed as it started. */
async function start(link: Link, { app }: Program, statement: string): Promise<string[]> {
  const lines: string[] = [];
  const keep = (line: string): void => void lines.push(line);
  let failure: Failure | undefined;
  link.on("line", keep);
  try {
    await link.start(statement, START_MS);
  } catch (error) {
    if (!(error instanceof NoAnswer || error instanceof Locked || error instanceof OutOfMemory)) throw error;
    failure = error;
  }
  await link.wait(SETTLE_MS);
  link.off("line", keep);
  // Each of the two can bring the other on, so the first is the cause.
  const thrown = lines.findIndex((line) => UNCAUGHT.test(line) || OUT_OF_MEMORY.test(line));
  if (UNCAUGHT.test(lines[thrown] ?? "")) {
    const uncaught = locate(lines.slice(thrown), [{ name: APP_FILE, code: app.code }, ...app.modules]);
    const cause = app.describe(uncaught).replace(/\.$/, "");
    throw new Failure(`${cause}. The app threw this as it started; mend it and upload again.`);
  }
  if (thrown >= 0 || failure instanceof OutOfMemory) throw new OutOfMemory();
  // An app that has locked the console has started.
  if (failure instanceof NoAnswer) {
    throw new Failure(
      "The app was sent, but did not finish starting. Look for an endless loop, or code that moves the console.",
    );
  }
  return lines;
}

/** Gives what the app printed as it started. */
export async function upload(
  link: Link,
  source: Program,
  reporter: Reporter,
  toRam = false,
  backupOf?: (serial: string) => Backup,
): Promise<string[]> {
  const program = { ...source, module: pretokenise(source.module, await formsThatRun(link)) };
  if (toRam) return start(link, program, await sendToRam(link, program, reporter));
  await storeInFlash(link, program, reporter, backupOf?.(await link.ask("getSerial()")));
  return start(link, program, "load()");
}
