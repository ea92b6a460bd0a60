import { addCompare } from "./compare";
import { addData } from "./data";
import { addEmbed } from "./embed";
import { addList } from "./list";
import { addPredict } from "./predict";
import { runProgram } from "./program";
import { addReproduce } from "./reproduce";
import { addTagger } from "./tagger";
import { addTrain } from "./train";

export function main(args: string[]): Promise<number> {
  return runProgram([addList, addReproduce, addTrain, addPredict, addCompare, addEmbed, addTagger, addData], args);
}
