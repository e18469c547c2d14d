import { parse, type Program } from "acorn";

export function parseScript(code: string): Program {
  return parse(code, { ecmaVersion: "latest", locations: true, ranges: true });
}

export function parseModule(code: string): Program {
  return parse(code, { ecmaVersion: "latest", sourceType: "module" });
}
