import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig({
  files: ["**/*.{ts,mts}"],
  extends: [js.configs.recommended, typescript.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  // Playwright finds a fixture's dependencies by destructuring, even when there are none.
  rules: { "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }] },
});
