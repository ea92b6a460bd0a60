// The README's scoreboard, from the claims files.
import { VERDICTS } from "../dist/experiment/claims.js";
import { packageRoot } from "../dist/installation.js";
import { readScoreboard } from "../dist/workspace/site/scoreboard.js";
import { table } from "./markdown.mjs";

const scores = readScoreboard(packageRoot).filter(({ claims }) => claims.length > 0);
const improper = scores.find(({ run, isStale }) => isStale || run.profile !== "standard" || run.isChanged);
if (improper)
  throw new Error(`${improper.paper} holds no standard run. Run \`marginlab reproduce ${improper.paper}\`.`);

const rows = scores.map(({ paper, title, counts }) => [
  `[${paper}](notebooks/${paper}.ipynb)`,
  title,
  ...VERDICTS.map((verdict) => counts[verdict]),
]);
const totals = VERDICTS.map((verdict) => scores.reduce((sum, { counts }) => sum + counts[verdict], 0));

export const scoreboard = table(["Notebook", "Subject", ...VERDICTS], [...rows, ["**All**", "", ...totals]]);
