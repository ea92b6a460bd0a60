import { Command, CommanderError } from "commander";
import { InputError, MarginlabError } from "../errors";
import { versionOf } from "../installation";

/** Runs a command line and returns its exit code: 0 success, 1 a failed run, 2 bad usage or input. */
export async function runProgram(commands: readonly ((program: Command) => void)[], args: string[]): Promise<number> {
  const program = new Command("marginlab")
    .description("Online and large-margin learners, and notebooks that reproduce their papers.")
    .version(versionOf("marginlab"))
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  for (const add of commands) add(program);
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
    console.error(`marginlab: ${error.message}`);
    return error instanceof InputError ? 2 : 1;
  }
}
