// The image of RAM that `save()` writes. Espruino loads it before it runs the boot file.
import { Failure } from "../common/failure.js";
import type { Link } from "./link.js";
import { erasing } from "./storage.js";

export const IMAGE_FILE = ".varimg";
export const IMAGE_ADVICE = `To erase it, enter this at the board's console: ${erasing(IMAGE_FILE)}`;
const LOAD_MS = 8000;

/**
 * Whether the image holds one of these modules. If so it would hand the app an old one, and its timers would run code
 * from files that are gone. Only the firmware can read an image, so it is loaded, with no boot file to add to it.
 */
export async function imageHoldsAny(link: Link, modules: string[]): Promise<boolean> {
  try {
    await link.start("load()", LOAD_MS);
    const cached = await link.ask<string[]>("Modules.getCached()");
    await link.reset();
    return cached.some((name) => modules.includes(name));
  } catch (error) {
    throw new Failure(`${(error as Error).message} The program stored with save() may be the cause. ${IMAGE_ADVICE}`);
  }
}

/** A name under which Espruino does not load it. */
export function nameForOldImage(stored: string[]): string {
  for (let number = 1; ; number++) if (!stored.includes(`${IMAGE_FILE}.${number}`)) return `${IMAGE_FILE}.${number}`;
}
