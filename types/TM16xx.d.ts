// Lets an app's `import { connect } from "TM16xx"` find its types.
declare module "TM16xx" {
  type Api = typeof import("../dist/device/connect.js");
  export const connect: Api["connect"];
  export type Panel = import("../dist/device/api.js").Panel;
  export type Options = import("../dist/device/api.js").Options;
}
