// What an upload to flash will erase and write, and the checks that come first.
import { Failure } from "../common/failure.js";
import { APP_FILE, BOOT_FILE, MODULE_NAME, RESET_BOOT_FILE } from "../common/names.js";
import { checksum, type Link } from "./link.js";
import { isRequired, type Program, refuseMissingModules, type Script } from "./program.js";
import { BOOT_SCRIPT, findFiles, type FoundFile, RECORD_FILE, recordOf } from "./record.js";
import { erasing, ROOM_ADVICE, type Storage } from "./storage.js";

const HEADER_BYTES = 32;
/** The most that a file is padded by. */
const PADDING_BYTES = 8;

interface Plan {
  stored: string[];
  erased: FoundFile[];
  record: Script;
  /** All but the boot file. */
  scripts: Script[];
  /** Whether there is room with no compaction. */
  fitsAtOnce: boolean;
}

/** The boot file goes first, so that no part of a program can start, and last what tells whose the others are. */
function inErasingOrder(files: FoundFile[]): FoundFile[] {
  const rank = ({ name }: FoundFile): number => (name === BOOT_FILE ? -1 : [APP_FILE, RECORD_FILE].indexOf(name) + 1);
  return files.toSorted((a, b) => rank(a) - rank(b));
}

/** Makes every check, and changes nothing. */
export async function planUpload(link: Link, storage: Storage, program: Program): Promise<Plan> {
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
