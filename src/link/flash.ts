// Stores a program, in an order that leaves nothing half written to run at boot.
import { Failure } from "../common/failure.js";
import { APP_FILE, BOOT_FILE, MODULE_NAME } from "../common/names.js";
import { checksum, type Link } from "./link.js";
import { type Program, refuseMissingModules, type Reporter, type Script } from "./program.js";
import { BOOT_SCRIPT, findFiles, type FoundFile, RECORD_FILE, recordOf } from "./record.js";
import { type Backup, Safekeeping } from "./safekeeping.js";
import { IMAGE_ADVICE, IMAGE_FILE, imageHoldsAny, nameForOldImage } from "./saved-image.js";
import { erasing, RESET_BOOT_FILE, ROOM_ADVICE, Storage } from "./storage.js";
import type { UserFile } from "./user-files.js";

const HEADER_BYTES = 32;
/** The most that a file is padded by. */
const PADDING_BYTES = 8;

/** Espruino runs these by itself, before the boot file. */
const EARLY_BOOT_FILE = /^\.boot/;

interface Plan {
  stored: string[];
  erased: FoundFile[];
  record: Script;
  /** All but the boot file. */
  scripts: Script[];
  /** Whether they fit with no compaction. */
  fitsAtOnce: boolean;
}

/** The boot file goes first, so that no part of a program can start, and last what tells whose the others are. */
function inErasingOrder(files: FoundFile[]): FoundFile[] {
  const rank = ({ name }: FoundFile): number => (name === BOOT_FILE ? -1 : [APP_FILE, RECORD_FILE].indexOf(name) + 1);
  return files.toSorted((a, b) => rank(a) - rank(b));
}

/** Makes every check, and changes nothing. */
async function planUpload(link: Link, storage: Storage, program: Program): Promise<Plan> {
  const stored = await storage.list();
  if (stored.includes(RESET_BOOT_FILE)) {
    throw new Failure(
      `The board's ${RESET_BOOT_FILE} would run in place of the app. Erase it first: ${erasing(RESET_BOOT_FILE)}`,
    );
  }
  const { module, app } = program;
  // Storage has no empty files.
  const scripts = [{ name: MODULE_NAME, code: module }, ...app.modules, { name: APP_FILE, code: app.code }].map(
    ({ name, code }) => ({ name, code: code || "\n" }),
  );
  const written = [...scripts, BOOT_SCRIPT];
  const isWritten = ({ name }: FoundFile): boolean =>
    name === RECORD_FILE || written.some((script) => script.name === name);
  const found = await findFiles(storage, stored, written);
  const erased = found.filter((file) => isWritten(file) || (file.isOwn && !isRequired(program, file.name)));
  const record = recordOf([
    ...written.map(({ name, code }) => ({ name, checksum: checksum(code) })),
    ...found.filter((file) => file.isOwn && !erased.includes(file)),
  ]);
  const kept = stored.filter((name) => !found.some((file) => file.name === name && file.isOwn && file.isUnfinished));
  refuseMissingModules(program, [...link.modules, ...kept]);

  const { freeBytes, trashBytes } = await storage.stats();
  const room = erased.reduce((sum, { size }) => sum + size + HEADER_BYTES, freeBytes + trashBytes);
  const needed = [record, ...written].reduce((sum, { code }) => sum + code.length + HEADER_BYTES + PADDING_BYTES, 0);
  if (needed > room) {
    const [neededText, roomText] = [needed, room].map((bytes) => bytes.toLocaleString("en"));
    throw new Failure(
      `The board's Storage is full: ${neededText} B are needed and ${roomText} B are free. ${ROOM_ADVICE}`,
    );
  }
  return { stored, erased: inErasingOrder(erased), record, scripts, fitsAtOnce: needed <= freeBytes };
}

function isRequired({ app }: Program, name: string): boolean {
  return app.requires.some((each) => each.name === name);
}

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
  await storage.compact();
  if ((await storage.stats()).trashBytes)
    reporter.warn("The board could not compact its Storage. When it does, the app stops until a restart.");
}

/** Nothing on the board changes until every check has passed, but that files from a broken upload are put back. */
export async function storeInFlash(link: Link, program: Program, reporter: Reporter, backup?: Backup): Promise<void> {
  const storage = new Storage(link);
  const keeper = new Safekeeping(link, reporter, backup);
  await keeper.recover();
  const { stored, erased, record, scripts, fitsAtOnce } = await planUpload(link, storage, program);
  const names = [record, ...scripts, BOOT_SCRIPT].map(({ name }) => name);
  const write = async ({ name, code }: Script): Promise<void> => {
    await storage.write(name, code, (bytes) => reporter.progress(`Writing ${name}`, bytes, code.length));
    await storage.check(name, code);
    reporter.progress(`Checking ${name}`, code.length, code.length);
  };

  // The old app may be running from the flash that is about to change.
  await link.reset();
  for (const { name, isOwn } of erased) {
    if (!isOwn) reporter.warn(`Replacing the board's ${name}, which upload did not write.`);
    else if (!names.includes(name)) reporter.note(`Removing ${name}, which the app no longer needs`);
  }
  let isImageStale = false;
  if (stored.includes(IMAGE_FILE)) {
    await storage.erase(BOOT_FILE);
    isImageStale = await imageHoldsAny(link, [...stored, ...names]);
    if (!isImageStale)
      reporter.warn(`The board has a program stored with save(), which runs as well as the app. ${IMAGE_ADVICE}`);
  }
  const mustBeFirst = await losesMovedCode(link);
  const touchesOthers = mustBeFirst || isImageStale || !fitsAtOnce;
  // Early boot files run even after a reset, and may have set timers.
  if (touchesOthers) await link.ask("clearInterval(),clearWatch()");
  const others = touchesOthers ? await keeper.backUpAllBut(erased.map(({ name }) => name)) : [];

  for (const { name } of erased) await storage.erase(name);
  if (!fitsAtOnce) await storage.compact();
  await storage.write(record.name, record.code);
  await storage.check(record.name, record.code);
  for (const script of scripts) await write(script);
  if (isImageStale) {
    const [image] = others.splice(
      others.findIndex(({ name }) => name === IMAGE_FILE),
      1,
    );
    const newName = nameForOldImage(stored);
    const cause = "The program stored with save() holds an old copy of a module";
    if (!(await keeper.rename(image, newName)))
      throw new Failure(`${cause}, and Storage has no room to set it aside. ${IMAGE_ADVICE}`);
    reporter.warn(`${cause}, so it no longer runs. It is kept as ${newName}.`);
  }
  if (mustBeFirst) await putProgramFirst(storage, keeper, others, program, reporter);
  keeper.finish();
  // What the early boot files left in memory may point at code that has moved.
  if (others.some(({ name }) => EARLY_BOOT_FILE.test(name))) await link.reset();
  // The boot file is last, and is one short write, so the board has a whole app or none. No code stays in it to be moved.
  await write(BOOT_SCRIPT);
}
