#!/usr/bin/env node
// `npx marginlab` runs this file, because package.json names it, and so never looks the name up on npm.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const { library = "." } = JSON.parse(readFileSync(resolve(here, "marginlab.json"), "utf8"));
// `npm install` removes the link in node_modules, and the next command makes it again.
const command = ["node_modules/marginlab", library]
  .map((folder) => resolve(here, folder, "bin/marginlab.js"))
  .find((path) => existsSync(path));

if (command) await import(pathToFileURL(command).href);
else {
  console.error(`marginlab: The library has moved. Run \`marginlab init "${here}"\` where it is installed.`);
  process.exitCode = 1;
}
