// The module for an app that has no panel file, and gives `connect` its wiring.
import { isTwoWire } from "../../common/wiring.js";
import { universalModule } from "../../files/shipped.js";
import { buildModule } from "./fitted.js";
import { literal } from "./literal.js";

/** `chips` are those that the app names. With `slow`, that is the default of `connect`. */
export async function universalFor(chips: string[], slow?: boolean): Promise<string> {
  const moduleOf = async (chip?: string): Promise<string> =>
    slow
      ? buildModule({ twoWire: isTwoWire(chip), records: { builtIn: { defaults: { slow } } } })
      : universalModule(chip);
  const twoWire = chips.filter(isTwoWire).map((name) => name.toLowerCase());
  if (!twoWire.length || twoWire.length === chips.length) return moduleOf(twoWire[0]);

  // It has panels on both buses. Each module's text stays in flash until one of its chips is asked for.
  const choice = `${literal(twoWire)}.includes((""+(options&&options.chip)).toLowerCase())`;
  return `exports.connect=function(options){var exports={};
if(${choice}){${await moduleOf(twoWire[0])}}else{${await moduleOf()}}
return exports.connect(options)}`;
}
