// The time to come within 1% of the linear SVM's optimum on data in memory, against LIBLINEAR's library.
import { mean } from "marginlab";
import { copiesOf } from "../copies.mjs";
import { runProgram } from "../measure.mjs";
import { requireTool } from "../peers.mjs";
import { race, reportFirst, reportGrowth } from "../race.mjs";

const CLOSE = 1.01;
const SHARE = 0.8;
const SEEDS = [1, 2, 3, 4, 5];
/** From the loosest stop down, each 2^¼ times the next. */
const TOLERANCES = Array.from({ length: 48 }, (_, k) => 2 ** (3 - k / 4));

const ask = (program, job) => runProgram(program, JSON.stringify(job));

/** A side that times one fit for each of `stops`. */
const timing = (program, problem, stops) => () => {
  const { first, times, objectives, megabytes } = ask(program, { ...problem, stops });
  return { seconds: mean(times), first, loss: Math.max(...objectives), megabytes };
};

/** A side that times, for each seed, the loosest stop that reaches `target`. */
function atLoosest(program, problem, target, seeds = SEEDS) {
  const { stops } = ask(program, { ...problem, search: { seeds, tolerances: TOLERANCES, target } });
  if (stops.some(({ tolerance }) => !tolerance)) throw new Error(`${program} never came within 1%.`);
  return timing(program, problem, stops);
}

/** LIBLINEAR's dual objective at a tight stop, which no solver of ours has a part in. */
function lowerBound(name, problem) {
  const { lower, upper } = ask("linear-svm.py", { ...problem, bracket: true });
  const bracket = `the optimum is from ${lower.toFixed(2)} to ${upper.toFixed(2)}`;
  if (!(lower <= upper && upper < 1.001 * lower)) throw new Error(`It is only known that ${bracket}.`);
  console.log(`  ${name}: ${bracket}`);
  return lower;
}

export async function run() {
  requireTool("liblinear-train");
  for (const name of ["a9a", "w8a"]) {
    const problem = { path: await copiesOf(name), C: 1, learner: "proximal-coordinate-descent" };
    const target = CLOSE * lowerBound(name, problem);
    const loss = { name: "largest objective", atMost: () => target };
    const peers = { LIBLINEAR: atLoosest("linear-svm.py", problem, target) };
    const ours = atLoosest("linear-svm.mjs", problem, target);
    const small = race(`${name}, at the loosest stops`, { ours, peers, loss, rounds: 3, atMost: SHARE });
    reportFirst(small);
    const proving = timing("linear-svm.mjs", problem, SEEDS.map((seed) => ({ seed })));
    race(`${name}, at our default stop, which proves the 1%`, { ours: proving, peers, loss, rounds: 1 });
    if (name !== "a9a") continue;

    // Ten copies at a tenth of C have the same objective.
    const tenfold = { ...problem, path: await copiesOf(name, 10), C: 0.1 };
    const [mine, LIBLINEAR] = ["mjs", "py"].map((kind) => atLoosest(`linear-svm.${kind}`, tenfold, target, [1, 2]));
    reportGrowth(name, small, race(`10 copies of ${name}`, { ours: mine, peers: { LIBLINEAR }, loss, rounds: 1 }));
  }
}
