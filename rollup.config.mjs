// The modules in dist, and the probes of `tm16xx map`, from the TypeScript source.
// The build's own code is TypeScript too, so `tsc -b` runs first.
import typescript from "@rollup/plugin-typescript";
import { ATTACH, kitInput } from "./dist/build/kit/fitted.js";
import { moduleInput, moduleOutput } from "./dist/build/module/bundle.js";

/** `tsc -b` has checked the types already, and has written the declarations. */
const compiler = (folder = "device") =>
  typescript({
    tsconfig: `src/${folder}/tsconfig.json`,
    compilerOptions: { composite: false, incremental: false, tsBuildInfoFile: null, outDir: "dist", noCheck: true },
  });

/** A probe has no plan, and always the slow clock, since nothing is known of the panel. */
const asProbe = (...otherOptions) => ({
  settings: { slow: true },
  builtIn: { isFitted: true, readsSettings: false, otherOptions },
});

function module(input, fitting, outputs) {
  const output = Object.entries(outputs).map(([name, style]) => ({ ...moduleOutput(style), file: `dist/${name}` }));
  return { ...moduleInput(`src/device/${input}.ts`, fitting, compiler()), output };
}

export default [
  module("index", {}, { "TM16xx.min.js": "minified", "TM16xx.js": "readable", "TM16xx.paste.js": "paste" }),
  module("index", { twoWire: true }, { "TM16xx-2wire.min.js": "minified" }),
  module(
    "bus/two-wire/probe",
    { twoWire: true, records: asProbe("msbFirst", "acked") },
    { "probe-2wire.min.js": "minified" },
  ),
  module("bus/three-wire/probe", { records: asProbe() }, { "probe.min.js": "minified" }),
  {
    ...kitInput("src/kit/index.ts", {}, compiler("kit")),
    output: { ...moduleOutput("minified", ATTACH), file: "dist/TM16xx-kit.min.js" },
  },
];
