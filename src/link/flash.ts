// Stores a program, in an order that leaves nothing half written to run at boot, and where no compaction can move it.
import { BOOT_FILE } from "../common/names.js";
import type { Link } from "./link.js";
import { planUpload } from "./plan.js";
import { isRequired, type Program, type Reporter, type Script } from "./program.js";
import { BOOT_SCRIPT } from "./record.js";
import { type Backup, Safekeeping } from "./safekeeping.js";
import { IMAGE_FILE, isImageStale, setImageAside } from "./saved-image.js";
import { Storage } from "./storage.js";
import { type UserFile, UserFiles } from "./user-files.js";

/** Espruino runs these by itself, before the boot file. */
const EARLY_BOOT_FILE = /^\.boot/;

/** On the ESP ports, compaction destroys the running code that it moves. The simulated board may be one of them. */
async function losesMovedCode(link: Link): Promise<boolean> {
  return /^(ESP32|ESP8266|SIMULATED)/.test(link.board) || link.ask<boolean>('typeof ESP32=="function"');
}

/**
 * Compaction moves only what lies behind an erased file, so the program is safe once it is first and nothing is erased.
 * The user's own code comes next, ahead of the data that an app rewrites.
 */
async function putProgramFirst(
  storage: Storage,
  keeper: Safekeeping,
  others: UserFile[],
  program: Program,
  reporter: Reporter,
): Promise<void> {
  const rank = ({ name }: UserFile): number => Number(!EARLY_BOOT_FILE.test(name) && !isRequired(program, name));
  for (const file of others.toSorted((a, b) => rank(a) - rank(b))) {
    if (await keeper.moveToEnd(file)) continue;
    reporter.warn(
      `Storage has no room to move ${file.name} safely, so it stays ahead of the app. If it is erased or rewritten, the next compaction stops the app until a restart. Erase files that you no longer need, and upload again.`,
    );
  }
  await keeper.compact();
  if ((await storage.stats()).trashBytes)
    reporter.warn("The board could not compact its Storage. When it does, the app stops until a restart.");
}

/** First puts back the files of an upload that broke off. Nothing else changes until every check has passed. */
export async function storeInFlash(link: Link, program: Program, reporter: Reporter, backup?: Backup): Promise<void> {
  const storage = new Storage(link);
  const files = new UserFiles(link);
  const keeper = new Safekeeping(link, reporter, backup);
  await keeper.recover();
  const { stored, erased, record, scripts, fitsAtOnce } = await planUpload(link, storage, program);
  const names = [record, ...scripts, BOOT_SCRIPT].map(({ name }) => name);
  const write = async ({ name, code }: Script): Promise<void> => {
    await files.write({ name, bytes: code }, (bytes) => reporter.progress(`Writing ${name}`, bytes, code.length));
    reporter.progress(`Checking ${name}`, code.length, code.length);
  };

  // The old app may be running from the flash that is about to change.
  await link.reset();
  for (const { name, isOwn } of erased) {
    if (!isOwn) reporter.warn(`Replacing the board's ${name}, which upload did not write.`);
    else if (!names.includes(name)) reporter.note(`Removing ${name}, which the app no longer needs`);
  }
  if (stored.includes(IMAGE_FILE)) await storage.erase(BOOT_FILE);
  const hasStaleImage = stored.includes(IMAGE_FILE) && (await isImageStale(link, [...stored, ...names], reporter));
  const mustBeFirst = await losesMovedCode(link);
  const touchesOthers = mustBeFirst || hasStaleImage || !fitsAtOnce;
  // Early boot files run even after a reset, and may have set timers.
  if (touchesOthers) await link.ask("clearInterval(),clearWatch()");
  const others = touchesOthers ? await keeper.backUpAllBut(erased.map(({ name }) => name)) : [];

  for (const { name } of erased) await storage.erase(name);
  if (!fitsAtOnce) await keeper.compact();
  await files.write({ name: record.name, bytes: record.code });
  for (const script of scripts) await write(script);
  const image = others.find(({ name }) => hasStaleImage && name === IMAGE_FILE);
  if (image) await setImageAside(keeper, image, stored, reporter);
  const ahead = others.filter((file) => file !== image);
  if (mustBeFirst) await putProgramFirst(storage, keeper, ahead, program, reporter);
  keeper.finish();
  // What the early boot files left in memory may point at code that has moved.
  if (others.some(({ name }) => EARLY_BOOT_FILE.test(name))) await link.reset();
  // The boot file is last, and is one short write, so the board has a whole app or none. No code stays in it to be moved.
  await write(BOOT_SCRIPT);
}
