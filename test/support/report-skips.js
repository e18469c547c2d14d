import { missing } from "./tools.js";

/** Says, after the results, what was skipped and why. TM16XX_REQUIRE lists the tools that may not be missing. */
export default function setup() {
  const absent = Object.entries(missing).filter(([, reason]) => reason);
  const required = absent.filter(([tool]) => process.env.TM16XX_REQUIRE?.split(",").includes(tool));
  if (required.length) throw new Error(required.map(([, reason]) => reason).join(" "));
  return () => absent.forEach(([tool, reason]) => console.log(`Skipped the ${tool} tests. ${reason}`));
}
