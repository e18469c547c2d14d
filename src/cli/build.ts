import { refuseToOverwrite, writeText } from "../files/text.js";
import { byteCount, say, warn } from "./output.js";
import { buildProject, type Sources } from "../build/project.js";

export async function build(options: Sources & { out: string }): Promise<void> {
  const { module, leftOut, warnings, files } = await buildProject(options);
  for (const warning of warnings) warn(warning);
  refuseToOverwrite(options.out, files);
  writeText(options.out, module);
  say(`Wrote ${options.out}: ${byteCount(module.length)}`);
  say(`Left out: ${["the wiring checks", "other chips", ...leftOut].join(", ")}`);
}
