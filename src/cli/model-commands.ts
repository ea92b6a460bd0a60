// The entry of dist/model-commands.bundle.js. Loading the library's several hundred files one by one would take as
// long as training on a million examples, so the build joins what these two commands need into one.
import { addPredict } from "./predict";
import { runProgram } from "./program";
import { addTrain } from "./train";

export function main(args: string[]): Promise<number> {
  return runProgram([addTrain, addPredict], args);
}
