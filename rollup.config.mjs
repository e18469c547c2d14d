// The universal module, and the probe of `tm16xx map`. `tsc -b` runs first, and this bundles what it wrote.
import { moduleInput, moduleOutput } from "./dist/build/module/bundle.js";
import { fixedConfig } from "./dist/build/module/config.js";

// The probe has no plan, and always the slow clock, since nothing is known of the panel.
const asProbe = fixedConfig({}, { known: { slow: true }, open: [] });

export default [
  {
    ...moduleInput("index"),
    output: [
      { ...moduleOutput("minified"), file: "dist/TM16xx.min.js" },
      { ...moduleOutput("readable"), file: "dist/TM16xx.js" },
    ],
  },
  { ...moduleInput("probe", asProbe), output: { ...moduleOutput("minified"), file: "dist/probe.min.js" } },
];
