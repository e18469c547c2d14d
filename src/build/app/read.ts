// Reads one of an app's files as JavaScript.
import { readText } from "../../files/text.js";
import { Script, shownPath } from "./script.js";
import { withoutTypes } from "./typescript.js";

export function readScript(path: string): Script {
  const file = shownPath(path);
  const text = readText(path);
  if (/\.json$/i.test(path)) return new Script(file, `module.exports = ${text};`);
  const script = new Script(file, text);
  return /\.[cm]?ts$/i.test(path) ? withoutTypes(script) : script;
}
