// Turns TypeScript into JavaScript, and checks no type.
import type { JscConfig } from "@swc/core";
import { Failure } from "../../common/failure.js";
import { type Script, TOO_DEEP } from "./script.js";
import { crashesSwc, runSwc } from "./swc.js";

const OPTIONS: JscConfig = {
  parser: { syntax: "typescript", decorators: true },
  target: "esnext",
  // A field with no value is only a type, and a field's value may use the constructor's parameter properties.
  transform: { useDefineForClassFields: false, decoratorVersion: "2023-11" as never },
};

/** What SWC's helper for decorators needs and Espruino lacks: symbols, and on 2v16 defining a function's property. */
const IN_DECORATOR_HELPER = Object.entries({
  'Symbol.metadata||Symbol.for("Symbol.metadata")': '"Symbol.metadata"',
  "input[Symbol.toPrimitive]": "undefined",
  "var defineProperty=Object.defineProperty;": `var defineProperty=function(object,key,property){
    if(typeof object!="function"||typeof Reflect!="undefined")Object.defineProperty(object,key,property);
    else object[key]=property.value;
    return object};`,
});

function withPlainDecorators(script: Script): Script {
  if (!script.code.includes("function _apply_decs")) return script;
  return script.edit((text) => IN_DECORATOR_HELPER.forEach(([lacking, plain]) => text.replace(lacking, plain)));
}

export function withoutTypes(script: Script): Script {
  if (crashesSwc(script, OPTIONS)) throw new Failure(`${script.file}: ${TOO_DEEP}`);
  const { code, map } = runSwc(script, { jsc: OPTIONS });
  return withPlainDecorators(script.become(code, map));
}
