// Reads an app and every file that it asks for, and names those that become modules on the board.
import { realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Failure } from "../../common/failure.js";
import { KIT_NAME, MODULE_NAME } from "../../common/names.js";
import { readText } from "../../files/text.js";
import { FIRMWARE_LIBRARIES } from "../syntax/builtins.js";
import { type Link, linksOf } from "./links.js";
import { readScript } from "./read.js";
import { findByPath, findInModules, findPackage, isPath } from "./resolve.js";
import { type Script, shownPath } from "./script.js";

/** Storage takes 28 bytes. The names with a dot first, and those that start as the driver's does, are not for modules. */
const STORABLE_NAME = new RegExp(`^(?!${MODULE_NAME}(\\.|$))\\w[\\w.+-]{0,27}$`);

/** For all of an app's files. It is more than a board holds, since most of a package's code may be dropped. */
const MAX_MEGABYTES = 4;

export class Graph {
  readonly main: string;
  /** Where a bare name is looked for. */
  readonly modulesFolder: string;
  readonly scripts = new Map<string, Script>();
  /** The files that must be modules of their own, since a call asks for them or they are mocks. */
  readonly required = new Set<string>();
  private readonly mocks = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly targets = new Map<string, string | undefined>();
  private generatedNames = 0;
  private bytesRead = 0;

  /** `files` gains each file as it is read, so that a caller knows them even if the build fails. */
  constructor(
    app: string,
    mocks: Record<string, string>,
    private readonly files: Set<string>,
  ) {
    this.main = existing(app);
    this.modulesFolder = join(dirname(resolve(app)), "modules");
    for (const [name, file] of Object.entries(mocks)) this.addMock(name, file);
    for (const path of [this.main, ...this.mocks.values()]) this.read(path);
  }

  get mockNames(): string[] {
    return [...this.mocks.values()].map((path) => this.nameOf(path));
  }

  /** The file that a link of the file `from` leads to, or nothing for a module of the board's. */
  targetOf(from: string, specifier: string, isStatic: boolean): string | undefined {
    const key = JSON.stringify([from, specifier, isStatic]);
    if (!this.targets.has(key)) this.targets.set(key, this.find(from, specifier, isStatic));
    return this.targets.get(key);
  }

  /** A module's name in Storage. */
  nameOf(path: string): string {
    if (!this.names.has(path)) this.names.set(path, `${MODULE_NAME}.${++this.generatedNames}`);
    return this.names.get(path)!;
  }

  private addMock(name: string, file: string): void {
    if (name === MODULE_NAME) throw new Failure(`${MODULE_NAME} is the driver, and can have no mock.`);
    try {
      this.mocks.set(name, existing(file));
    } catch (error) {
      throw new Failure(`The mock for ${name} is missing. ${(error as Error).message}`);
    }
    const path = this.mocks.get(name)!;
    // Under its own name, it would lose to the firmware's library.
    this.required.add(FIRMWARE_LIBRARIES.includes(name) ? path : this.named(path, name));
  }

  /** A module keeps its own name where Storage can hold it. */
  private named(path: string, name: string): string {
    if (STORABLE_NAME.test(name) && !this.names.has(path)) this.names.set(path, name);
    return path;
  }

  private find(from: string, specifier: string, isStatic: boolean): string | undefined {
    if (specifier === MODULE_NAME) return undefined;
    if (this.mocks.has(specifier)) return this.mocks.get(specifier);
    // A copy in modules/ is there for Espruino's own tools. The build makes a fitted one.
    if (specifier === KIT_NAME) return undefined;
    if (isPath(specifier)) return findByPath(specifier, from);
    const own = findInModules(specifier, this.modulesFolder);
    return own ? this.named(own, specifier) : findPackage(specifier, from, isStatic);
  }

  private read(path: string): void {
    if (this.scripts.has(path)) return;
    this.files.add(path);
    const script = readScript(path);
    this.bytesRead += statSync(path).size;
    if (this.bytesRead > MAX_MEGABYTES * 1024 * 1024)
      throw new Failure(`${shownPath(path)}: With this file, the app is over the limit of ${MAX_MEGABYTES} MB.`);
    this.scripts.set(path, script);
    for (const link of linksOf(script)) {
      const target = this.targetOf(path, link.specifier, link.isStatic);
      if (!target) {
        refuseIfNoBoardHasIt(script, link);
        continue;
      }
      if (!link.isStatic) this.required.add(target);
      this.read(target);
    }
  }
}

function existing(path: string): string {
  // For a plain message if it is missing.
  readText(path);
  return realpathSync(path);
}

function refuseIfNoBoardHasIt(script: Script, { specifier, node, isOptional }: Link): void {
  if (isOptional) return;
  if (isPath(specifier)) throw script.failure(node, `Cannot find ${JSON.stringify(specifier)}.`);
  if (/^https?:/.test(specifier))
    throw script.failure(
      node,
      `Nothing is downloaded: save ${specifier} in modules/ beside the app, and require its name.`,
    );
}
