import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { simulate } from "../dist/index.js";
import { example, Folder, launch, ROOT, until } from "./support/command.js";
import { samplesOf } from "./support/manual.js";
import { missing } from "./support/tools.js";

const INSTALL_MS = 600_000;

async function succeed(cwd, command, ...args) {
  // What npm tells its own scripts would steer another npm back to this project.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^VITEST/.test(name)),
  );
  const { status, out, err } = await launch(command, args, { cwd, env }).done;
  expect(status, out + err).toBe(0);
  return out;
}

function tsc(folder, ...args) {
  return succeed(folder.path, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), ...args);
}

const SOURCES = {
  // The tests beside this one are using dist, so it must not be built again.
  "npm pack": async (folder) =>
    folder.at(
      (await succeed(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", folder.path))
        .trim()
        .split("\n")
        .at(-1),
    ),
  "a git URL": () => `git+${pathToFileURL(ROOT)}`,
};

const API_TYPES = readFileSync(join(ROOT, "src/device/api.ts"), "utf8").match(/(?<=^export (?:type|interface) )\w+/gm);
const ESPRUINO_APP = `
import storage, { readJSON } from "Storage";
storage.writeJSON("a", readJSON("b"));
const panel = require("TM16xx").connect({ stb: D18, clk: B4, dio: NodeMCU.D5 });
const timer = setInterval(() => panel.number(analogRead(A0)), 100);
E.on("init", () => LED1.write(digitalRead(BTN)));
setWatch((event) => event.state && clearInterval(timer), D27, { edge: "rising" });
panel.batch(() => panel.time(1, 2, 3, { colon: false }).number(null, 2).print("a", { align: "right" })).sleep(250).wake();
I2C1.writeTo(0x48, [1, 2], "a");
console.log(getTime(), process.memory().free, require("DS18B20").connect(new OneWire(D4)));
// @ts-expect-error
pinMode(D18, "outptu");
// @ts-expect-error
panel.on("presss", () => {});
// @ts-expect-error
digitalWrite("relay", 1);`;

test("the packed types compile in a new project, as documented, with the defaults, and beside Node's", async () => {
  const folder = new Folder({
    "package.json": { type: "commonjs" },
    "tsconfig.json": samplesOf("docs/apps.md", "json")[0],
    "least.json": {
      compilerOptions: { noEmit: true, skipDefaultLibCheck: true, types: ["espruino-tm16xx/device"] },
      include: ["*.ts"],
    },
    "node.json": {
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipDefaultLibCheck: true,
        module: "NodeNext",
        types: ["espruino-tm16xx/device"],
      },
      files: [join(ROOT, "node_modules/@types/node/index.d.ts")],
      include: ["*.ts"],
    },
    "door.ts": samplesOf("docs/apps.md", "ts")[0],
    "pins.ts": ESPRUINO_APP,
    "names.ts": `export type { ${API_TYPES} } from "TM16xx";`,
  });
  cpSync(example("water-heater/app.ts"), folder.at("app.ts"));
  cpSync(join(ROOT, "test/release/fixtures/examples/water-heater/app.ts"), folder.at("released.ts"));
  const installed = folder.at("node_modules/espruino-tm16xx");
  mkdirSync(installed, { recursive: true });
  await succeed(installed, "tar", "xzf", await SOURCES["npm pack"](folder), "--strip-components=1");
  for (const project of ["tsconfig.json", "least.json", "node.json"]) await tsc(folder, "-p", project);
  expect((await simulate(folder.at("door.ts"))).view.text).toBe("   0");
});

describe.skipIf(missing.install)("installed elsewhere", () => {
  test.each(Object.keys(SOURCES))(
    "from %s, the command, the types and the simulator work",
    async (source) => {
      const folder = new Folder({
        "package.json": { private: true, type: "module" },
        "tsconfig.json": {
          compilerOptions: {
            strict: true,
            noEmit: true,
            module: "NodeNext",
            types: ["espruino-tm16xx/device", "node"],
          },
          files: ["app.ts", "misuse.ts"],
        },
        "misuse.ts":
          'import { connect } from "TM16xx";\nimport { simulate } from "espruino-tm16xx";\n// @ts-expect-error\nconnect().icon(1);\n// @ts-expect-error\n(await simulate("")).wait("1");',
        "app.test.js": samplesOf("docs/testing.md", "js")[0],
      });
      const npx = (...args) => succeed(folder.path, "npx", "--no", "--", ...args);
      cpSync(example("microwave/app.js"), folder.at("app.js"));
      cpSync(example("water-heater/app.ts"), folder.at("app.ts"));
      await succeed(folder.path, "npm", "install", "--no-audit", "--no-fund", await SOURCES[source](folder));

      expect(await npx("tm16xx", "run", "app.js", "--panel", "microwave", "--press", "minute@100")).toContain(
        "[ 1:00]",
      );
      expect(await npx("tm16xx", "build", "app.ts", "--panel", "water-heater", "--board", "esp32")).toContain(
        "Wrote TM16xx.min.js",
      );
      await tsc(folder);
      await succeed(
        folder.path,
        process.execPath,
        join(ROOT, "node_modules/vitest/vitest.mjs"),
        "run",
        "--root",
        folder.path,
      );

      const web = launch(
        folder.at("node_modules/.bin/tm16xx"),
        ["run", "app.js", "--panel", "microwave", "--web", "--web-port", "0"],
        { cwd: folder.path },
      );
      await until(() => web.out.includes("http"));
      for (const path of ["", "page.css", "page.js"])
        expect((await fetch(/http:\S+/.exec(web.out)[0] + path)).status).toBe(200);
    },
    INSTALL_MS,
  );
});
