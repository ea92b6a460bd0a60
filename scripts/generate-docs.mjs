// Writes the generated parts of the docs. With --check, fails if one is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { learnerReference } from "./learner-reference.mjs";
import { scoreboard } from "./scoreboard.mjs";

const pathOf = (page) => fileURLToPath(new URL(`../${page}`, import.meta.url));
const read = (page) => readFileSync(pathOf(page), "utf8");

/** The page with `text` between its comments <!-- NAME --> and <!-- /NAME -->. */
async function filledIn(page, name, text) {
  const parts = read(page).split(new RegExp(`<!-- /?${name} -->`));
  if (parts.length !== 3) throw new Error(`${page} needs one <!-- ${name} --> and one <!-- /${name} -->.`);
  const whole = `${parts[0]}<!-- ${name} -->\n\n${text}\n\n<!-- /${name} -->${parts[2]}`;
  return format(whole, { ...(await resolveConfig(pathOf(page))), parser: "markdown" });
}

const pages = {
  "docs/learners.md": `${learnerReference}\n`,
  "README.md": await filledIn("README.md", "scoreboard", scoreboard),
};
for (const [page, text] of Object.entries(pages)) {
  if (!process.argv.includes("--check")) {
    writeFileSync(pathOf(page), text);
  } else if (read(page) !== text) {
    console.error(`${page} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  }
}
