// Espruino's `require` and `Modules`.
import type { Files } from "./files.js";
import type { Realm } from "./realm.js";
import { storageModule } from "./storage.js";

/** `cache` is `global["\xff"].modules`, and `provided` has exports that take the place of any file. */
export function moduleGlobals(
  realm: Realm,
  files: Files,
  cache: Record<string, unknown>,
  provided: ReadonlyMap<string, unknown>,
): object {
  function load(name: string): unknown {
    if (provided.has(name)) return provided.get(name);
    if (name === "Storage") return storageModule(files, realm);
    const text = files.load(name);
    if (text !== undefined) return realm.runModule(text, name);
    throw new Error(`Module ${JSON.stringify(name)} not found`);
  }

  return {
    // As on Espruino, a module is cached only once it has run, so two that require each other as they load never finish.
    require(name: unknown): unknown {
      if (typeof name !== "string") throw new TypeError("Expecting module name as a string");
      if (!Object.hasOwn(cache, name)) cache[name] = load(name);
      return cache[name];
    },
    Modules: realm.object({
      addCached(name: string, source: unknown): void {
        const body = typeof source === "function" ? /\{([^]*)\}/.exec(String(source))?.[1] : source;
        if (typeof body !== "string") throw new Error("args must be addCached(string, string|function)");
        cache[name] = realm.runModule(body, name);
      },
      getCached: () => realm.array(Object.keys(cache)),
      removeCached(name: string): void {
        if (!Object.hasOwn(cache, name)) throw new Error(`Module ${JSON.stringify(name)} not found`);
        Reflect.deleteProperty(cache, name);
      },
      removeAllCached: () => Object.keys(cache).forEach((name) => Reflect.deleteProperty(cache, name)),
    }),
  };
}
