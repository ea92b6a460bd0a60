import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import { notebookProcessor } from "./scripts/eslint-notebooks.mjs";

/** A folder of src/ imports only from those before it. */
const LAYERS = ["math", "data", "learners", "experiment", "notebook", "workspace", "cli"];
const LIBRARY = LAYERS.slice(0, 4);
const NOTEBOOK_STACK = "^(danfojs-node|plotly\\.js-dist|tslab|zeromq|jsdom)";

function importRules(forbiddenFolders, isLibrary) {
  const folders = `^\\.{1,2}(\\x2F\\.\\.)*\\x2F(${forbiddenFolders.join("|")})(\\x2F|$)`;
  const bans = [
    ...(forbiddenFolders.length > 0
      ? [[folders, `Import only from earlier layers: ${LAYERS.join(", ")}.`]]
      : []),
    ...(isLibrary ? [[NOTEBOOK_STACK, "The library must load without the notebook stack."]] : []),
  ];
  const imports =
    ":matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)";
  const rules = bans.map(([pattern, message]) => ({
    selector: `${imports}[source.value=/${pattern}/]`,
    message,
  }));
  return { "no-restricted-syntax": ["error", ...rules] };
}

export default defineConfig(
  { ignores: ["dist/", "out/", "data/cache/", "**/.ipynb_checkpoints/"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random", message: "Use a seeded Random." },
      ],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { files: ["src/*.ts"], rules: importRules(LAYERS.slice(LIBRARY.length), true) },
  LAYERS.map((layer, i) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: importRules(LAYERS.slice(i + 1), LIBRARY.includes(layer)),
  })),
  {
    files: ["src/workspace/site/browser/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  { files: ["bin/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["notebooks/*.ipynb", "templates/**/*.ipynb"], processor: notebookProcessor },
);
