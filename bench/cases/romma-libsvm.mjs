// One epoch of aggressive ROMMA against LIBSVM's fit: MNIST, ten classes, the same kernel.
import { loadDataset } from "marginlab";
import { fitLibsvm, libsvmError, writeLibsvm } from "../libsvm.mjs";
import { each, report, runProgram } from "../measure.mjs";
import { race, reportGrowth } from "../race.mjs";

/** Table I of the ROMMA paper. */
const KERNEL = { kernel: "polynomial", degree: 4, scale: 1100 };

async function raceOn(count, atMost) {
  const data = { name: "mnist", train: count };
  const { train, test } = await loadDataset(data);
  const [trainFile, testFile] = [writeLibsvm("train", train), writeLibsvm("test", test)];
  // LIBSVM is deterministic and slow to predict, so only its first fit is scored.
  let error;
  return race(`an epoch of aggressive ROMMA on ${count} images`, {
    ours: () => runProgram("romma-epoch.mjs", JSON.stringify({ data, options: KERNEL })),
    peers: { LIBSVM: () => ({ ...fitLibsvm(trainFile, KERNEL), loss: (error ??= libsvmError(testFile)) }) },
    rounds: 1,
    atMost,
    // One online pass does not solve the SVM's problem, and its error is higher in the paper too.
    loss: { name: "% test error", atMost: (theirs) => 1.5 * theirs },
  });
}

export async function run(count = 60_000) {
  const [tenth, whole] = [await raceOn(Math.round(count / 10)), await raceOn(count, 0.2)];
  report("our peak memory, MB", each(whole.ours, "megabytes"), { atMost: 1500 });
  reportGrowth("ROMMA", tenth, whole);
}
