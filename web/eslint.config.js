import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

import { supportedByBrowsers } from "./tools/browsers.js";

export default [
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    files: ["src/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { microc: { rules: { "supported-by-browsers": supportedByBrowsers } } },
    rules: {
      "microc/supported-by-browsers": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
    },
  },
  {
    files: ["tests/**", "tools/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
