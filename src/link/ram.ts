// Puts a program into RAM, and leaves Storage as it is.
import { stringLiteral } from "../common/byte-strings.js";
import { MODULE_NAME, RESET_BOOT_FILE } from "../common/names.js";
import { type Link, RAM_TEXT } from "./link.js";
import { type Program, refuseMissingModules, type Reporter } from "./program.js";
import { erasing, Storage } from "./storage.js";

/**
 * `Modules.addCached` runs a module at once, where one in Storage runs when it is first required.
 * So the texts wait in `require.texts`, and this takes the place of `require`.
 */
const REQUIRE_LAZILY = `void(function(builtIn,modules,texts){
  global.require=function(name){
    if(typeof texts[name+":"]=="string"){modules.addCached(name,texts[name+":"]);delete texts[name+":"]}
    return builtIn(name)
  };
  global.require.texts=texts
}(require,Modules,{}))`.replace(/\n */g, "");

/** Does what a board does after its boot code. Events run in the order in which they were emitted. */
const INIT = `function(E,after){E.emit("init");if(typeof onInit=="function"){after.on("init",onInit);after.emit("init")}}`;

/** Gives the statement that starts the app. */
export async function sendToRam(link: Link, program: Program, reporter: Reporter): Promise<string> {
  const { module, app } = program;
  const showing = (what: string, code: string) => (bytes: number) =>
    reporter.progress(`Sending ${what}`, bytes, code.length);
  const stored = await new Storage(link).list();
  refuseMissingModules(program, [...link.modules, ...stored]);
  if (stored.includes(RESET_BOOT_FILE)) {
    reporter.warn(
      `The board's ${RESET_BOOT_FILE} runs as well as the app. To erase it, enter this at the board's console: ${erasing(RESET_BOOT_FILE)}`,
    );
  }
  await link.reset();
  await link.addModule(MODULE_NAME, module, showing(MODULE_NAME, module));
  if (app.modules.length) await link.ask(REQUIRE_LAZILY);
  for (const { name, code } of app.modules) {
    await link.sendToRam(code, showing(name, code));
    await link.ask(`void(global.require.texts[${stringLiteral(`${name}:`)}]=${RAM_TEXT})`);
  }
  await link.sendToRam(app.code, showing("the app", app.code));
  // Arguments are worked out in turn, so E is still the built-in one, and the app runs in the global scope.
  return `(${INIT})(E,{},eval(${RAM_TEXT},delete global.${RAM_TEXT}))`;
}
