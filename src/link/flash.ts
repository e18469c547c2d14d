// Stores a program, in an order that leaves nothing half written to run at boot.
import { Failure } from "../common/failure.js";
import { APP_FILE, BOOT_FILE, MODULE_NAME } from "../common/names.js";
import { checksum, type Link } from "./link.js";
import { type Program, refuseMissingModules, type Reporter, type Script } from "./program.js";
import { BOOT_SCRIPT, findFiles, type FoundFile, RECORD_FILE, recordOf } from "./record.js";
import { erasing, RESET_BOOT_FILE, ROOM_ADVICE, Storage } from "./storage.js";

/** What `save()` writes. Espruino loads it before it runs the boot file. */
const SAVED_PROGRAM = ".varimg";
const HEADER_BYTES = 32;
/** The most that a file is padded by. */
const PADDING_BYTES = 8;

async function refuseIfFull(storage: Storage, scripts: Script[], erased: FoundFile[]): Promise<void> {
  const room = erased.reduce((sum, { size }) => sum + size + HEADER_BYTES, await storage.freeBytes());
  const needed = scripts.reduce((sum, { code }) => sum + code.length + HEADER_BYTES + PADDING_BYTES, 0);
  if (needed <= room) return;
  const [neededText, roomText] = [needed, room].map((bytes) => bytes.toLocaleString("en"));
  throw new Failure(
    `The board's Storage is full: ${neededText} B are needed and ${roomText} B are free. ${ROOM_ADVICE}`,
  );
}

/** The boot file goes first, so that no part of a program can start, and last what tells whose the others are. */
function inErasingOrder(files: FoundFile[]): FoundFile[] {
  const rank = ({ name }: FoundFile): number => (name === BOOT_FILE ? -1 : [APP_FILE, RECORD_FILE].indexOf(name) + 1);
  return files.toSorted((a, b) => rank(a) - rank(b));
}

/** Nothing on the board changes until every check has passed. */
export async function storeInFlash(link: Link, program: Program, reporter: Reporter): Promise<void> {
  const storage = new Storage(link);
  const stored = await storage.list();
  if (stored.includes(RESET_BOOT_FILE)) {
    throw new Failure(
      `The board's ${RESET_BOOT_FILE} would run in place of the app. Erase it first: ${erasing(RESET_BOOT_FILE)}`,
    );
  }
  const { module, app } = program;
  // Storage has no empty files.
  const scripts = [{ name: MODULE_NAME, code: module }, ...app.modules, { name: APP_FILE, code: app.code }]
    .map(({ name, code }) => ({ name, code: code || "\n" }))
    .concat(BOOT_SCRIPT);
  const isWritten = ({ name }: FoundFile): boolean =>
    name === RECORD_FILE || scripts.some((script) => script.name === name);
  const found = await findFiles(storage, stored, scripts);
  const isRequired = ({ name }: FoundFile): boolean => app.requires.some((each) => each.name === name);
  const erased = found.filter((file) => isWritten(file) || (file.isOwn && !isRequired(file)));
  const record = recordOf([
    ...scripts.map(({ name, code }) => ({ name, checksum: checksum(code) })),
    ...found.filter((file) => file.isOwn && !erased.includes(file)),
  ]);
  const kept = stored.filter((name) => !found.some((file) => file.name === name && file.isOwn && file.isUnfinished));
  refuseMissingModules(program, [...link.modules, ...kept]);
  await refuseIfFull(storage, [record, ...scripts], erased);

  if (stored.includes(SAVED_PROGRAM)) {
    reporter.warn(
      `The board has a program stored with save(), which runs as well as the app. To erase it, enter this at the board's console: ${erasing(SAVED_PROGRAM)}`,
    );
  }
  // The old app may be running from the flash that is about to change.
  await link.reset();
  for (const file of inErasingOrder(erased)) {
    if (!file.isOwn) reporter.warn(`Replacing the board's ${file.name}, which upload did not write.`);
    else if (!isWritten(file)) reporter.note(`Removing ${file.name}, which the app no longer needs`);
    await storage.erase(file.name);
  }
  await storage.write(record.name, record.code);
  await storage.check(record.name, record.code);
  // The boot file is last, and is one short write, so the board has a whole app or none.
  for (const { name, code } of scripts) {
    await storage.write(name, code, (bytes) => reporter.progress(`Writing ${name}`, bytes, code.length));
    await storage.check(name, code);
    reporter.progress(`Checking ${name}`, code.length, code.length);
  }
}
