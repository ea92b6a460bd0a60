import { Command, CommanderError } from "commander";
import { InputError, MarginlabError } from "../errors";
import { hidePasswords } from "../experiment/queue/address";
import { versionOf } from "../installation";
import { addCompare } from "./compare";
import { addData } from "./data";
import { addDoctor } from "./doctor";
import { addEmbed } from "./embed";
import { addInit } from "./init";
import { addLab } from "./lab";
import { addList } from "./list";
import { addPredict } from "./predict";
import { addReproduce } from "./reproduce";
import { addSite } from "./site";
import { addTagger } from "./tagger";
import { addTrain } from "./train";
import { addVerify } from "./verify";
import { addWorker } from "./worker";

/** Runs a command line and returns its exit code: 0 success, 1 a failed run, 2 bad usage or input. */
export async function main(args: string[]): Promise<number> {
  const program = new Command("marginlab")
    .description("Online and large-margin learners, and notebooks that reproduce their papers.")
    .version(versionOf("marginlab"))
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({ outputError: (text, write) => write(hidePasswords(text)) })
    .exitOverride();
  for (const add of [
    addList,
    addReproduce,
    addSite,
    addVerify,
    addTrain,
    addPredict,
    addCompare,
    addEmbed,
    addTagger,
    addData,
  ])
    add(program);
  for (const add of [addLab, addInit, addDoctor]) add(program);
  addWorker(program);
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    process.exit(0);
  });
  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof MarginlabError)) throw error;
    console.error(`marginlab: ${hidePasswords(error.message)}`);
    return error instanceof InputError ? 2 : 1;
  }
}
