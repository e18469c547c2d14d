// Follows docs/your-own-project.md from top to bottom, as a newcomer would.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Folder, launch, ROOT, until } from "./support/command.js";
import { readPage } from "./support/manual.js";

/** The clone without its scripts, so that installing it builds nothing under the other tests' feet. */
function layClone(folder) {
  const { scripts: _scripts, ...manifest } = JSON.parse(readPage("package.json"));
  folder.write("espruino-tm16xx/package.json", manifest);
  for (const name of ["dist", "node_modules"]) symlinkSync(join(ROOT, name), folder.at(`espruino-tm16xx/${name}`));
}

test("an empty folder becomes a simulated, tested and uploaded app", async () => {
  const folder = new Folder();
  const blocks = readPage("docs/your-own-project.md").matchAll(/(?:Save this as `(.+)`:\n\n)?^```\w+\n([^]*?)^```/gm);
  const outside = Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name));
  const env = { ...Object.fromEntries(outside), npm_config_offline: "true", npm_config_audit: "false" };
  let place = ".";
  let printed = "";
  layClone(folder);

  async function obey(line) {
    const [program, ...args] = line.split(" ");
    if (program === "cd") return void (place = join(place, args[0]));
    if (program === "mkdir") return mkdirSync(folder.at(join(place, args[0])));
    // npx would stand between the test and a server that it must stop.
    const words = program === "npx" ? [`node_modules/.bin/${args[0]}`, args.slice(1)] : [program, args];
    const command = launch(...words, { cwd: folder.at(place), env });
    if (line.endsWith("--web")) {
      await until(() => command.out.includes("http"));
      expect(await (await fetch(/http:\S+/.exec(command.out)[0])).text()).toContain("Reboot");
      return command.kill();
    }
    const result = await command.done;
    expect(result, line).toMatchObject({ status: 0, ...(program === "npx" && { err: "" }) });
    printed += result.out;
  }

  for (const [, file, text] of blocks) {
    if (file) folder.write(join(place, file), text);
    else for (const line of text.trim().split("\n")) await obey(line);
  }
  expect(printed).toMatch(
    /\[ 3:00\][^]*\[ 0:01\][^]*buzzer=1[^]*\[ 0:00\][^]*buzzer=0[^]*pass 2[^]*The app is running[^]*Tea timer[^]*━━━━/,
  );
});
