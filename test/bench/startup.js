// The CPU time that `run` and `build` take from start to end, and how a build grows with the app.
// Alone: node test/bench/startup.js [OTHER_CHECKOUT]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
/** Loaded before the command, to report the time of all its threads and its peak memory on a pipe of its own. */
const METER = `data:text/javascript,import{writeSync}from"node:fs";process.on("exit",()=>{writeSync(3,JSON.stringify(process.resourceUsage()))})`;

/** The examples need no transform. This makes one of them need several. */
const NEWER_SYNTAX = `
class Log { lines = []; add({ text = "" }, ...more) { this.lines.push(text?.length, ...more); } }
new Log().add({}, 1);
function guarded(work) { try { return work(); } finally { print("done"); } }`;

/** Both checkouts get the same files, from the one that is compared with, since an older one may not run a newer app. */
function commands(examples, folder) {
  const microwave = join(examples, "microwave/app.js");
  const lowered = join(folder, "lowered.js");
  writeFileSync(lowered, readFileSync(microwave, "utf8") + NEWER_SYNTAX);
  const apps = {
    JavaScript: [microwave, "--panel", "microwave"],
    TypeScript: [join(examples, "water-heater/app.ts"), "--panel", "water-heater"],
    "syntax to lower": [lowered, "--panel", "microwave"],
  };
  return Object.entries(apps).flatMap(([kind, app]) => [
    [`run, ${kind}`, ["run", ...app, "--for", "100"]],
    [`build, ${kind}`, ["build", ...app, "--out", join(folder, "out.js")]],
  ]);
}

function costOf(checkout, args) {
  const { status, stderr, output } = spawnSync(
    process.execPath,
    ["--import", METER, join(checkout, "dist/cli/main.js"), ...args],
    {
      stdio: ["ignore", "ignore", "pipe", "pipe"],
      encoding: "utf8",
    },
  );
  if (status !== 0) throw new Error(`tm16xx ${args.join(" ")} failed in ${checkout}: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Gives `{ command, seconds, releaseSeconds }` for each command: the median of `runs`. `release` is the folder of another
 * checkout, installed and built, which takes turns with this one. Without it, `releaseSeconds` is undefined.
 */
export function measureStartup(release, runs = 5) {
  const checkouts = [ROOT, ...(release ? [resolve(release)] : [])];
  const folder = mkdtempSync(join(tmpdir(), "tm16xx-"));
  try {
    return commands(join(checkouts.at(-1), "examples"), folder).map(([command, args]) => {
      const rounds = Array.from({ length: runs }, () => checkouts.map((checkout) => costOf(checkout, args).seconds));
      const [seconds, releaseSeconds] = checkouts.map((_, index) => median(rounds.map((round) => round[index])));
      return { command, seconds, releaseSeconds };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Gives `{ times, kilobytes, seconds, megabytes }` for builds of so many copies of the microwave with syntax to lower. */
export function measureBuildGrowth(sizes = [1, 10, 100], runs = 3) {
  const copy = `(function () {\n${readFileSync(join(ROOT, "examples/microwave/app.js"), "utf8")}${NEWER_SYNTAX}\n})();\n`;
  const folder = mkdtempSync(join(tmpdir(), "tm16xx-"));
  const args = ["build", join(folder, "app.js"), "--panel", "microwave", "--out", join(folder, "out.js")];
  try {
    return sizes.map((times) => {
      writeFileSync(join(folder, "app.js"), copy.repeat(times));
      const costs = Array.from({ length: runs }, () => costOf(ROOT, args));
      const [seconds, megabytes] = ["seconds", "megabytes"].map((key) => median(costs.map((cost) => cost[key])));
      return { times, kilobytes: (copy.length * times) / 1000, seconds, megabytes };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { command, seconds, releaseSeconds } of measureStartup(process.argv[2])) {
    const beside = releaseSeconds
      ? `, against ${releaseSeconds.toFixed(2)} s: ${Math.round((100 * seconds) / releaseSeconds)}%`
      : "";
    console.log(`${command}: ${seconds.toFixed(2)} s of CPU${beside}`);
  }
  for (const { times, kilobytes, seconds, megabytes } of measureBuildGrowth())
    console.log(
      `build, ${times} times the app, ${kilobytes.toFixed(0)} kB: ${seconds.toFixed(2)} s of CPU, ${megabytes.toFixed(0)} MB`,
    );
}
