// Makes the manual's chart of the font, and its picture of the page, which needs Chromium.
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { launchChromium } from "../test/support/browser.js";
import { drawFontChart } from "./font-chart.js";

const KETTLE = "examples/kettle/app.js --panel kettle --board examples/kettle/board.json --set temperature=0.5@0";

async function photographPage(url) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(url);
    await page.getByRole("button", { name: "boil", exact: true }).click();
    await page.locator('#panels [aria-label*="heat"]').waitFor();
    await page.locator(".key.down").waitFor({ state: "detached" });
    await page.screenshot({ path: "docs/page.png" });
  } finally {
    await browser.close();
  }
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
writeFileSync("docs/font.svg", drawFontChart());

const server = spawn(process.execPath, ["dist/cli/main.js", "run", ...KETTLE.split(" "), "--web", "--web-port", "0"], {
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  if (!line) throw new Error("The page was not served.");
  await photographPage(/http:\S+/.exec(line)[0]);
} finally {
  server.kill();
}
