// The kernel SVM of MNIST's digit 8 against the rest: our SMO against LIBSVM's, to the same stopping rule.
import { loadDataset } from "marginlab";
import { fitLibsvm, writeLibsvm } from "../libsvm.mjs";
import { runProgram } from "../measure.mjs";
import { race, reportGrowth } from "../race.mjs";

/** Table V of the ROMMA paper, with LIBSVM's default tolerance. */
const OPTIONS = { kernel: "polynomial", degree: 5, scale: 1100, C: 10, tolerance: 1e-3 };

async function raceOn(count, atMost) {
  const data = { name: "mnist", positive: "8", train: count };
  const file = writeLibsvm("train", (await loadDataset(data)).train);
  return race(`SMO on ${count} images`, {
    ours: () => runProgram("smo-fit.mjs", JSON.stringify({ data, options: OPTIONS })),
    peers: {
      LIBSVM() {
        const fit = fitLibsvm(file, OPTIONS);
        return { ...fit, loss: Number(/obj = (\S+),/.exec(fit.stdout)[1]) };
      },
    },
    rounds: 3,
    atMost,
    // LIBSVM prints six decimals, and rounds its kernel values to 32 bits.
    loss: { name: "negated dual objective", atMost: (theirs) => theirs + 1e-6 + 1e-5 * Math.abs(theirs) },
  });
}

export async function run(count = 60_000) {
  reportGrowth("SMO", await raceOn(Math.round(count / 10)), await raceOn(count, 0.33));
}
