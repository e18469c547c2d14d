// Lets an app's `import { connect } from "TM16xx"` find its types.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an import would make these names local
/// <reference path="./espruino.d.ts" />

declare module "TM16xx" {
  export const connect: import("../dist/device/api.js").Module["connect"];
  export type Panel = import("../dist/device/api.js").Panel;
  export type Options = import("../dist/device/api.js").Options;
  export type KeyEvent = import("../dist/device/api.js").KeyEvent;
}

declare namespace NodeJS {
  interface Require {
    (name: "TM16xx"): import("../dist/device/api.js").Module;
  }
}
