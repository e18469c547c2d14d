import js from "@eslint/js";
import { createNodeResolver, importX as imports } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports run one way. Nothing imports the command line. */
const MAY_IMPORT = {
  device: [],
  kit: ["device/api.ts"],
  common: ["device"],
  link: ["common"],
  files: ["device", "common"],
  build: ["device", "kit", "common", "files"],
  sim: ["device", "common", "files", "build"],
  mapper: ["device", "common", "files", "link", "sim/chips", "sim/layout.ts"],
  web: ["device", "common", "files", "build", "sim"],
  "index.ts": ["device", "kit", "common", "files", "build", "sim"],
};

export default typescript.config(
  { ignores: ["dist", "coverage", "test/release/fixtures"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] },
  },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // The build turns let and const into var. These rules make that safe.
    files: ["src/device/**/*.ts", "src/kit/**/*.ts"],
    ignores: ["**/*.d.ts"],
    rules: {
      "no-loop-func": "error",
      "no-restricted-syntax": [
        "error",
        { selector: "ThisExpression", message: "The build turns each function into an arrow. Use `panel`." },
        {
          selector: "BlockStatement > VariableDeclaration > VariableDeclarator[init=null]",
          message: "Give it a value: in a loop, a var would keep the last one.",
        },
      ],
    },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "imports/no-cycle": ["error", { ignoreExternal: true }],
      "imports/no-restricted-paths": [
        "error",
        {
          zones: Object.entries(MAY_IMPORT).map(([part, others]) => ({
            target: `src/${part}`,
            from: "src",
            except: [part, ...others].map((allowed) => `./${allowed}`),
          })),
        },
      ],
    },
  },
  {
    files: ["src/device/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!\\.)", message: "The device imports nothing from outside itself." }] },
      ],
    },
  },
  {
    files: ["src/sim/chips/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "device", message: "A chip model shares nothing with the driver." }] },
      ],
    },
  },
  {
    files: ["examples/**/app.*"],
    // Their pins and functions are the board's globals. The tests run them.
    rules: { "@typescript-eslint/no-require-imports": "off", "no-undef": "off" },
  },
);
