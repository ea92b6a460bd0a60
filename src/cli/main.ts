import { addCompare } from "./compare";
import { addData } from "./data";
import { addDoctor } from "./doctor";
import { addEmbed } from "./embed";
import { addInit } from "./init";
import { addLab } from "./lab";
import { addList } from "./list";
import { addPredict } from "./predict";
import { runProgram } from "./program";
import { addReproduce } from "./reproduce";
import { addSite } from "./site";
import { addTagger } from "./tagger";
import { addTrain } from "./train";
import { addVerify } from "./verify";
import { addWorker } from "./worker";

const COMMANDS = [
  addList,
  addLab,
  addInit,
  addReproduce,
  addVerify,
  addSite,
  addWorker,
  addTrain,
  addPredict,
  addCompare,
  addEmbed,
  addTagger,
  addData,
  addDoctor,
];

export function main(args: string[]): Promise<number> {
  return runProgram(COMMANDS, args);
}
