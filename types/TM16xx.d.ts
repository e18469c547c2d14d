// Lets an app's `import { connect } from "TM16xx"` find its types.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an import would make these names local
/// <reference path="./espruino.d.ts" />
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- as above
/// <reference path="./TM16xx-kit.d.ts" />

declare module "TM16xx" {
  export const connect: import("../dist/device/api.js").Module["connect"];
  export type Lamp = import("../dist/device/api.js").Lamp;
  export type Key = import("../dist/device/api.js").Key;
  export type Digit = import("../dist/device/api.js").Digit;
  export type Wiring = import("../dist/device/api.js").Wiring;
  export type Settings = import("../dist/device/api.js").Settings;
  export type Pins = import("../dist/device/api.js").Pins;
  export type Options = import("../dist/device/api.js").Options;
  export type Field = import("../dist/device/api.js").Field;
  export type NumberFormat = import("../dist/device/api.js").NumberFormat;
  export type TextFormat = import("../dist/device/api.js").TextFormat;
  export type TimeFormat = import("../dist/device/api.js").TimeFormat;
  export type ScrollOptions = import("../dist/device/api.js").ScrollOptions;
  export type Reading = import("../dist/device/api.js").Reading;
  export type KeyEvent = import("../dist/device/api.js").KeyEvent;
  export type PanelEvent = import("../dist/device/api.js").PanelEvent;
  export type Panel = import("../dist/device/api.js").Panel;
  export type Module = import("../dist/device/api.js").Module;
}

declare namespace NodeJS {
  interface Require {
    (name: "TM16xx"): import("../dist/device/api.js").Module;
  }
}
