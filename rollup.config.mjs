// The universal module. `tsc -b` runs first, since the plugins are TypeScript too.
import typescript from "@rollup/plugin-typescript";
import { finishForEspruino, MODULE_OUTPUT, precomputeFont } from "./dist/cli/bundle/plugins.js";

export default {
  input: "src/device/connect.ts",
  plugins: [
    typescript({
      tsconfig: "src/device/tsconfig.json",
      compilerOptions: { composite: false, tsBuildInfoFile: null, outDir: "dist" },
      noEmitOnError: true,
    }),
    precomputeFont(),
  ],
  output: [
    { ...MODULE_OUTPUT, file: "dist/TM16xx.min.js", plugins: [finishForEspruino("minified")] },
    { ...MODULE_OUTPUT, file: "dist/TM16xx.js", plugins: [finishForEspruino("readable")] },
  ],
};
