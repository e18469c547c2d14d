import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js", "examples/**/*.test.js"],
    globalSetup: "test/support/report-skips.js",
    // The tests run what was built, exactly as Node would.
    server: { deps: { external: [/\/dist\//] } },
    // Many tests wait for a child process, so even two cores keep two workers busy.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    coverage: {
      provider: "istanbul",
      include: ["src/device/**/*.ts"],

      // The probe is no part of the module. The tests of `map` run it.
      exclude: ["**/*.d.ts", "**/probe.ts"],
      reporter: ["text", "html"],
    },
    env: { TM16XX_COVERAGE: process.argv.includes("--coverage") ? "1" : "" },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
