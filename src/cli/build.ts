import { dirname, join } from "node:path";
import { KIT_NAME } from "../common/names.js";
import { refuseToOverwrite, writeText } from "../files/text.js";
import { byteCount, say, warn } from "./output.js";
import { buildProject, type Sources } from "../build/project.js";

export async function build(options: Sources & { out: string }): Promise<void> {
  const { app, module, leftOut, warnings, files } = await buildProject(options);
  for (const warning of warnings) warn(warning);
  const kit = app?.modules.find(({ name }) => name === KIT_NAME);
  const kitFile = join(dirname(options.out), `${KIT_NAME}.min.js`);
  refuseToOverwrite(options.out, files);
  if (kit) refuseToOverwrite(kitFile, files);
  writeText(options.out, module);
  say(`Wrote ${options.out}: ${byteCount(module.length)}`);
  say(`Left out: ${["the wiring checks", "other chips", ...leftOut].join(", ")}`);
  if (!kit) return;
  // The driver has only what this kit calls, so the two belong together.
  writeText(kitFile, kit.code);
  say(`Wrote ${kitFile}: ${byteCount(kit.code.length)}`);
}
