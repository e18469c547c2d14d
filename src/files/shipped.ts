// The files that come with the package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Failure } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import { isTwoWire } from "../common/wiring.js";

export type Kind = "panel" | "board";

const FOLDERS: Record<Kind, string> = { panel: "boards/panels/", board: "boards/" };

function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export function readPackageFile(relative: string): string {
  return readFileSync(packagePath(relative), "utf8");
}

/** Each bus has its own. With no chip named, it is the three-wire one. */
export function universalModule(chip = ""): string {
  return readPackageFile(isTwoWire(chip) ? "dist/TM16xx-2wire.min.js" : "dist/TM16xx.min.js");
}

/** The schema is the one list of what a file may contain. */
export function knownOptions(kind: Kind): string[] {
  return Object.keys((JSON.parse(readPackageFile(`boards/schemas/${kind}.json`)) as { properties: object }).properties);
}

export function shippedNames(kind: Kind): string[] {
  return readdirSync(packagePath(FOLDERS[kind]))
    .filter((file) => file.endsWith(".json"))
    .map((file) => file.slice(0, -".json".length))
    .sort();
}

/** A bare word is the name of a shipped file, if there is one. Anything else is a path. */
export function locate(kind: Kind, nameOrPath: string): string {
  const names = shippedNames(kind);
  if (names.includes(nameOrPath.toLowerCase())) return packagePath(`${FOLDERS[kind]}${nameOrPath.toLowerCase()}.json`);
  if (existsSync(nameOrPath) || /[\\/.]/.test(nameOrPath)) return nameOrPath;
  throw new Failure(
    `There is no ${kind} named ${JSON.stringify(nameOrPath)}, and no such file. ${suggest(nameOrPath, names)}`,
  );
}
