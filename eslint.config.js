import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["build*/"] },
  js.configs.recommended,
  {
    files: ["src/**/*.ts"],
    ignores: ["**/vite.config.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["**/vite.config.ts", "tests/**/*.ts"],
    extends: [typescript.configs.recommended],
  },
  {
    // Tests and benchmarks run in Node, and hand functions to a browser.
    files: ["{tests,bench}/**/*.{js,mjs}"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
);
