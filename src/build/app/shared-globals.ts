// The built-ins that an app must leave as they are.
import { universalModule } from "../../files/shipped.js";
import { Script } from "./script.js";

/** What the boot code, the console's commands, a fitted module's tables and lowered code call. */
const USED_BY_TOOLS = ["require", "eval", "print", "atob", "btoa", "global", "setTimeout", "JSON", "Object", "String"];

let names: string[] | undefined;

export function sharedGlobals(): string[] {
  names ??= [...USED_BY_TOOLS, ...new Script("", universalModule()).globals.map(({ name }) => name)].filter(
    (name) => !["exports", "module", "undefined"].includes(name),
  );
  return names;
}
