import { missing } from "./tools.js";

/** Says, after the results, what was skipped and why. TM16XX_REQUIRE lists the tools that may not be missing. */
export default function setup({ vitest }) {
  const absent = Object.entries(missing).filter(([, reason]) => reason);
  const required = absent.filter(([tool]) => process.env.TM16XX_REQUIRE?.split(",").includes(tool));
  if (required.length) throw new Error(required.map(([, reason]) => reason).join(" "));
  // A snapshot of built code is only worth keeping if both firmwares have run that code.
  if (missing.interpreter || missing["2v16"]) {
    if (vitest.config.snapshotOptions.updateSnapshot === "all")
      throw new Error(`Snapshots are updated only with both interpreters. ${missing.interpreter ?? missing["2v16"]}`);
    vitest.config.snapshotOptions.updateSnapshot = "none";
  }
  return () => absent.forEach(([tool, reason]) => console.log(`Skipped the ${tool} tests. ${reason}`));
}
