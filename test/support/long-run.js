// node --expose-gc test/support/long-run.js APP MINUTES [espruino] prints the MB in use after each quarter of the run.
import { simulate } from "../../dist/index.js";

const [file, minutes, runtime] = process.argv.slice(2);
const app = await simulate(file, { panel: "microwave", espruino: runtime === "espruino" });
const megabytes = [];
for (let quarter = 0; quarter < 4; quarter++) {
  for (let second = 0; second < minutes * 15; second++) {
    if (second % 60 === 59) app.reboot();
    app
      .set("D27", second % 2)
      .press("start")
      .wait(800);
  }
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  megabytes.push((heapUsed + external) / 1e6);
}
console.log(JSON.stringify(megabytes));
