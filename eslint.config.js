import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", ".fuzz", ".split", "test-results"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser, binsight: "readonly" } } },
];
