// The image of RAM that `save()` writes. Espruino loads it before it runs the boot file.
import { Failure } from "../common/failure.js";
import type { Link } from "./link.js";
import type { Reporter } from "./program.js";
import type { Safekeeping } from "./safekeeping.js";
import { erasing } from "./storage.js";
import type { UserFile } from "./user-files.js";

export const IMAGE_FILE = ".varimg";
const ADVICE = `To erase it, enter this at the board's console: ${erasing(IMAGE_FILE)}`;
const STALE = "The program stored with save() holds an old copy of a module";
const LOAD_MS = 8000;

/** Only the firmware can read an image, so it is loaded. There must be no boot file to add to it. */
async function modulesInImage(link: Link): Promise<string[]> {
  try {
    await link.start("load()", LOAD_MS);
    const cached = await link.ask<string[]>("Modules.getCached()");
    await link.reset();
    return cached;
  } catch (error) {
    throw new Failure(`${(error as Error).message} The program stored with save() may be the cause. ${ADVICE}`);
  }
}

/** An image that holds one of these modules would hand the app an old one, and run timers whose code is gone. */
export async function isImageStale(link: Link, modules: string[], reporter: Reporter): Promise<boolean> {
  const isStale = (await modulesInImage(link)).some((name) => modules.includes(name));
  if (!isStale) reporter.warn(`The board has a program stored with save(), which runs as well as the app. ${ADVICE}`);
  return isStale;
}

/** Gives it a name under which Espruino does not load it. */
export async function setImageAside(
  keeper: Safekeeping,
  image: UserFile,
  stored: string[],
  reporter: Reporter,
): Promise<void> {
  let number = 1;
  while (stored.includes(`${IMAGE_FILE}.${number}`)) number++;
  const name = `${IMAGE_FILE}.${number}`;
  if (!(await keeper.rename(image, name)))
    throw new Failure(`${STALE}, and Storage has no room to set it aside. ${ADVICE}`);
  reporter.warn(`${STALE}, so it no longer runs. It is kept as ${name}.`);
}
