import { addCompare } from "./compare";
import { addData } from "./data";
import { addEmbed } from "./embed";
import { addList } from "./list";
import { addPredict } from "./predict";
import { runProgram } from "./program";
import { addReproduce } from "./reproduce";
import { addTagger } from "./tagger";
import { addTrain } from "./train";
import { addVerify } from "./verify";

const COMMANDS = [
  addList,
  addReproduce,
  addVerify,
  addTrain,
  addPredict,
  addCompare,
  addEmbed,
  addTagger,
  addData,
];

export function main(args: string[]): Promise<number> {
  return runProgram(COMMANDS, args);
}
