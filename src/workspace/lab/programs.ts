import { spawnSync } from "node:child_process";

/** Far above what asking for a version takes: this only ends a program that hangs. */
const ANSWER_SECONDS = 120;

/** What a program prints, or undefined if it is missing or fails. */
export function answerOf(
  program: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = process.env,
): string | undefined {
  const { status, stdout } = spawnSync(program, args, {
    env,
    encoding: "utf8",
    timeout: 1000 * ANSWER_SECONDS,
    windowsHide: true,
  });
  return status === 0 ? stdout.trim() : undefined;
}
