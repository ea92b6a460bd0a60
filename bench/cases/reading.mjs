// A 70 MB LIBSVM file: reading against scikit-learn, growth at ten times the size, and the speed of refusals.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { copiesOf } from "../copies.mjs";
import { each, inTurn, median, ratios, report, runProgram, scratch, seconds, shown } from "../measure.mjs";

const COPIES = 30;

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const ours = (...args) => runProgram("read-libsvm.mjs", ...args);

function againstScikitLearn(path) {
  const [theirs, mine] = inTurn(5, [() => runProgram("read-libsvm.py", path), () => ours(path)]);
  if (theirs[0].count !== mine[0].count) throw new Error("The readers disagree.");
  const [slow, fast] = [theirs, mine].map((runs) => each(runs, "seconds"));
  report(`reading, times the speed of scikit-learn ${theirs[0].version}`, ratios(slow, fast), {
    atLeast: 3,
    detail: `${shown(median(fast))} s against ${shown(median(slow))} s`,
  });
}

function growth(small, large) {
  for (const mode of ["read", "train"]) {
    const [once, tenfold] = inTurn(3, [() => ours(small, mode), () => ours(large, mode)]);
    for (const key of ["seconds", "megabytes"]) {
      const [before, after] = [once, tenfold].map((runs) => each(runs, key));
      report(`${mode}: ${key} at ten times the size, as a multiple`, ratios(after, before), {
        detail: `${shown(median(before))} and ${shown(median(after))}`,
      });
    }
  }
}

function refusal(what, index, ...flags) {
  const path = join(scratch, "wide.svm");
  writeFileSync(path, `1 ${index}:1\n-1 1:1\n`);
  const args = [pathOf("../../bin/marginlab.js"), "train", path, "--model", join(scratch, "model"), ...flags];
  const [times] = inTurn(3, [
    () =>
      seconds(() => {
        if (spawnSync(process.execPath, args).status !== 2) throw new Error(`${what} was not refused.`);
      }),
  ]);
  report(`seconds to refuse ${what}`, times, { atMost: 1 });
}

export async function run() {
  refusal("an index of 2,000,000,000", 2e9, "--learner", "perceptron");
  refusal("a full covariance over 100,000 features", 1e5, "--learner", "arow", "--set", "covariance=full");
  const small = await copiesOf("a9a", COPIES);
  growth(small, await copiesOf("a9a", 10 * COPIES));
  againstScikitLearn(small);
}
