// The time to come within 1% of the linear SVM's optimum on data in memory, against LIBLINEAR's library.
import { mean } from "marginlab";
import { copiesOf } from "../copies.mjs";
import { runProgram, shown } from "../measure.mjs";
import { requireTool } from "../peers.mjs";
import { race, reportFirst, reportGrowth } from "../race.mjs";

const CLOSE = 1.01;
const SHARE = 0.8;
const SEEDS = [1, 2, 3, 4, 5];
/** From the loosest stop down, each 2^¼ times the next. */
const TOLERANCES = Array.from({ length: 48 }, (_, k) => 2 ** (3 - k / 4));

const ask = (program, job) => runProgram(program, JSON.stringify(job));

/** For each seed, finds the side's loosest stop that gets close enough. The side then times those fits. */
function sideOf(program, problem, target, seeds) {
  const { stops } = ask(program, { ...problem, search: { seeds, tolerances: TOLERANCES, target } });
  if (stops.some(({ tolerance }) => !tolerance)) throw new Error(`${program} never came within 1%.`);
  return () => {
    const { first, times, objectives, megabytes } = ask(program, { ...problem, stops });
    return { seconds: mean(times), first, loss: Math.max(...objectives), megabytes };
  };
}

function raceOn(what, problem, lower, { seeds = SEEDS, ...settings }) {
  const target = CLOSE * lower;
  return race(what, {
    ours: sideOf("linear-svm.mjs", problem, target, seeds),
    peers: { LIBLINEAR: sideOf("linear-svm.py", problem, target, seeds) },
    loss: { name: "largest objective", atMost: () => target },
    ...settings,
  });
}

export async function run() {
  requireTool("liblinear-train");
  for (const name of ["a9a", "w8a"]) {
    const problem = { path: await copiesOf(name), C: 1 };
    const { lower, upper } = ask("linear-svm.py", { ...problem, bracket: true });
    if (!(lower <= upper && upper < 1.001 * lower)) throw new Error(`The optimum is only known to be from ${lower} to ${upper}.`);
    console.log(`  ${name}: the optimum is from ${lower.toFixed(2)} to ${upper.toFixed(2)}, ${shown(100 * (upper / lower - 1))}% apart`);
    const small = raceOn(name, problem, lower, { rounds: 3, atMost: SHARE });
    reportFirst(small);
    if (name !== "a9a") continue;
    // Ten copies at a tenth of C have the same objective.
    const tenfold = { path: await copiesOf(name, 10), C: 0.1 };
    reportGrowth(name, small, raceOn(`10 copies of ${name}`, tenfold, lower, { seeds: [1, 2], rounds: 1 }));
  }
}
