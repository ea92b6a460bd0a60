// Twenty shuffled epochs of the perceptron and of PA-I on data in memory, against scikit-learn.
import { join } from "node:path";
import { copiesOf } from "../copies.mjs";
import { median, runProgram, scratch } from "../measure.mjs";
import { race, reportFirst, reportGrowth } from "../race.mjs";

const EPOCHS = 20;
const SHARE = 0.67;
/** Our side writes the orders of its last timed fit here, and scikit-learn repeats that fit, untimed. */
const ORDERS = join(scratch, "orders");

// These learners' last weights swing by several points of error from one order to the next.
const loss = { name: "training error in % after the same orders", atMost: (peer) => peer + 1e-9 };

function raceOn(what, path, learner, { fits, ...settings }) {
  const side = (program) => () => {
    const result = runProgram(program, path, learner, EPOCHS, fits, ORDERS);
    return { ...result, seconds: median(result.times), first: result.times[0] };
  };
  const peers = { "scikit-learn": side("linear-epochs.py") };
  const runs = race(what, { ours: side("linear-epochs.mjs"), peers, loss, ...settings });
  if (!runs.fastest[0].weights.every((weight, j) => Math.abs(weight - runs.ours[0].weights[j]) < 1e-6))
    throw new Error("After the same orders, the two sides have different weights.");
  return runs;
}

export async function run() {
  const results = {};
  for (const learner of ["perceptron", "passive-aggressive"]) {
    for (const name of ["a9a", "w8a"]) {
      const what = `${learner} on ${name}`;
      results[what] = raceOn(what, await copiesOf(name), learner, { fits: 7, rounds: 3, atMost: SHARE });
      reportFirst(results[what]);
    }
  }
  const what = "passive-aggressive on a9a";
  const tenfold = await copiesOf("a9a", 10);
  reportGrowth(what, results[what], raceOn(`${what}, 10 copies`, tenfold, "passive-aggressive", { fits: 3, rounds: 1 }));
}
