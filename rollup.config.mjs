// The universal module, and the probe of `tm16xx map`. `tsc -b` runs first, since the plugins are TypeScript too.
import typescript from "@rollup/plugin-typescript";
import { finishForEspruino, MODULE_OUTPUT, precomputeFont } from "./dist/build/module/plugins.js";

function bundle(input, outputs) {
  return {
    input,
    plugins: [
      typescript({
        tsconfig: "src/device/tsconfig.json",
        compilerOptions: { composite: false, tsBuildInfoFile: null, outDir: "dist" },
        noEmitOnError: true,
      }),
      precomputeFont(),
    ],
    output: Object.entries(outputs).map(([style, file]) => ({
      ...MODULE_OUTPUT,
      file,
      plugins: [finishForEspruino(style)],
    })),
  };
}

export default [
  bundle("src/device/connect.ts", { minified: "dist/TM16xx.min.js", readable: "dist/TM16xx.js" }),
  bundle("src/device/probe.ts", { minified: "dist/probe.min.js" }),
];
