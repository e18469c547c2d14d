import { setTimeout as sleep } from "node:timers/promises";
import { CALL_ON_INIT, parseUncaught, UNCAUGHT } from "../common/console.js";
import { MODULE_NAME } from "../common/names.js";
import type { App } from "../build/app/app.js";
import { Failure } from "../common/failure.js";
import { type Progress, storedNames, storeInFlash } from "../link/flash.js";
import { Link, RAM_TEXT } from "../link/link.js";
import { byteCount, say } from "./output.js";
import { buildProject, type Sources } from "../build/project.js";

interface UploadOptions extends Sources {
  app: string;
  port: string;
  baud?: number;
  ram?: boolean;
  watch?: boolean;
}

const STARTED = "<started>";
const START_MS = 8000;
/** How long the app's first timers are watched for an exception. */
const SETTLE_MS = 700;
/** What the firmware prints as it starts. */
const BANNER = /^\s*$|[|_]{3}|espruino\.com|G\.Williams|Open Source|official boards/;

const showProgress: Progress = (what, bytes, total) => {
  if (process.stdout.isTTY)
    process.stdout.write(`\r\x1b[K${bytes < total ? `${what}: ${Math.floor((100 * bytes) / total)}%` : ""}`);
  if (bytes === total) say(`${what}: ${byteCount(total)}`);
};

async function refuseMissingModules(link: Link, app: App): Promise<void> {
  const present = [...link.modules, ...(await storedNames(link))];
  const missing = app.requires.find(({ name }) => !present.includes(name));
  if (missing) throw new Failure(missing.ifMissing);
}

/** Gives the statement that starts the app. */
async function sendToRam(link: Link, module: string, app: string): Promise<string> {
  await link.reset();
  await link.addModule(MODULE_NAME, module, (bytes) => showProgress(`Sending ${MODULE_NAME}`, bytes, module.length));
  await link.sendToRam(app, (bytes) => showProgress("Sending the app", bytes, app.length));
  return `eval(${RAM_TEXT},delete global.${RAM_TEXT});${CALL_ON_INIT}`;
}

/** Gives what the app printed as it started. */
async function start(link: Link, app: App, statement: string): Promise<string[]> {
  const lines: string[] = [];
  const hasStarted = new Promise<boolean>((resolve) => {
    link.on("line", (line) => (line.endsWith(STARTED) ? resolve(true) : lines.push(line.replace(/^>+/, ""))));
    setTimeout(resolve, START_MS, false).unref();
  });
  link.tell(statement);
  link.tell(`print("${STARTED}");`);
  if (!(await Promise.race([link.broken, hasStarted]))) {
    throw new Failure(
      "The app was sent, but did not finish starting. Look for an endless loop, or code that moves the console.",
    );
  }
  await Promise.race([link.broken, sleep(SETTLE_MS)]);
  link.removeAllListeners("line");
  const thrown = lines.findIndex((line) => UNCAUGHT.test(line));
  if (thrown >= 0)
    throw new Failure(
      `${app.describe(parseUncaught(lines.slice(thrown)))}. The app threw this as it started; mend it and upload again.`,
    );
  return lines.filter((line) => !BANNER.test(line));
}

async function watch(link: Link, earlier: string[]): Promise<void> {
  say("The board's console (Ctrl-C stops watching):");
  for (const line of earlier) say(line);
  link.on("line", say);
  await Promise.race([link.broken, new Promise((stop) => process.once("SIGINT", stop))]);
}

export async function upload(options: UploadOptions): Promise<void> {
  const project = await buildProject(options);
  const app = project.app!;
  const link = await Link.open(options.port, options.baud ?? project.board?.baud);
  try {
    await refuseMissingModules(link, app);
    if (!options.ram) await storeInFlash(link, project.module, app.code, showProgress);
    const printed = await start(link, app, options.ram ? await sendToRam(link, project.module, app.code) : "load();");
    say(
      options.ram
        ? "The app is running, until the board is reset."
        : "The app is running, and starts again at power-up.",
    );
    if (options.watch) await watch(link, printed);
  } finally {
    await link.close();
  }
}
