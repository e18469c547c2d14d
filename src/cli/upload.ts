import { buildProject, type Sources } from "../build/project.js";
import { Failure } from "../common/failure.js";
import { Link } from "../link/link.js";
import type { Reporter } from "../link/program.js";
import { upload as uploadTo } from "../link/upload.js";
import type { ServedBoard } from "../sim/served/served-board.js";
import { backupOf } from "./backup.js";
import { byteCount, say, warn } from "./output.js";
import { choosePort, drawPanel, type PortOptions, showPanel } from "./port.js";

interface UploadOptions extends Sources, PortOptions {
  app: string;
  watch?: boolean;
}

const ESP8266_WARNING =
  "The ESP8266 is unproven: connect may overflow its small stack, and restart it. It needs a fitted module, which --panel gives.";

const reporter: Reporter = {
  progress(what, bytes, total) {
    if (process.stdout.isTTY)
      process.stdout.write(`\r\x1b[K${bytes < total ? `${what}: ${Math.floor((100 * bytes) / total)}%` : ""}`);
    if (bytes === total) say(`${what}: ${byteCount(total)}`);
  },
  note: say,
  warn,
};

/** Keeps the panel drawn below the console, or off a terminal draws it at each change. Gives a way to add a line. */
function followPanel(served: ServedBoard): (line: string) => void {
  const { stdout } = process;
  let shown: string[] = [];
  const wipe = (): void => {
    if (!stdout.isTTY || !shown.length) return;
    stdout.write(`\x1b[${shown.length}F\x1b[J`);
    shown = [];
  };
  const draw = (): void => {
    const next = drawPanel(served.panel);
    if (next.join("\n") === shown.join("\n")) return;
    wipe();
    stdout.write(`${(shown = next).join("\n")}\n`);
  };
  served.on("tick", draw);
  return (line) => (wipe(), say(line));
}

async function watch(link: Link, earlier: string[], served?: ServedBoard): Promise<void> {
  const stopping = new AbortController();
  process.once("SIGINT", () => stopping.abort());
  say("The board's console (Ctrl-C stops watching):");
  for (const line of earlier) say(line);
  link.on("line", served ? followPanel(served) : say);
  await link.waitFor(stopping.signal);
}

export async function upload(options: UploadOptions): Promise<void> {
  const { app, module, board, warnings } = await buildProject(options);
  for (const warning of warnings) warn(warning);
  const { transport, served } = await choosePort(options, board);
  const link = await Link.open(transport);
  if (board?.port === "esp8266" || link.board.startsWith("ESP8266")) warn(ESP8266_WARNING);
  try {
    const printed = await uploadTo(link, { module, app: app! }, reporter, options.ram, served ? undefined : backupOf);
    say(
      options.ram
        ? "The app is running, until the board is reset."
        : "The app is running, and starts again at power-up.",
    );
    if (options.watch) await watch(link, printed, served);
    else if (served) showPanel(served.panel);
    const problem = served?.problem();
    if (problem) throw new Failure(problem);
  } finally {
    await link.close();
  }
}
