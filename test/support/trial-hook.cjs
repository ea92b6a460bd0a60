// Preloaded into a worker, so that a test decides when a trial ends and how. The files in TRIAL_HOOK say:
// "hold" blocks the trial's thread as a long computation would, and "throw" and "answer" replace the trial.
const { appendFileSync, existsSync, readFileSync } = module.require("node:fs");
const trials = module.require("../../dist/experiment/trial.js");
const { parseExact } = module.require("../../dist/experiment/exact-json.js");

const file = (name) => `${process.env.TRIAL_HOOK}/${name}`;
const { runTrial } = trials;

trials.runTrial = async (trial, attachments) => {
  appendFileSync(file("started"), `${trial.seed}\n`);
  const isHeld = () => existsSync(file("hold")) || existsSync(file(`hold-${trial.seed}`));
  while (isHeld()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  if (existsSync(file("throw"))) throw new RangeError(readFileSync(file("throw"), "utf8"));
  if (existsSync(file("answer"))) return parseExact(readFileSync(file("answer"), "utf8"));
  return runTrial(trial, attachments);
};
