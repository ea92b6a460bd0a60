import type { Command } from "commander";
import { MarginlabError } from "../errors";
import { diagnose, type Check } from "../workspace/doctor";
import { jupyterOption } from "./lab";
import { printJson } from "./output";

const COLUMN = 9;

function describe({ name, status, detail, remedy }: Check): string {
  const text = remedy === null ? detail : `${detail}\n${remedy}`;
  return status.padEnd(COLUMN) + name.padEnd(COLUMN) + text.replaceAll("\n", `\n${" ".repeat(2 * COLUMN)}`);
}

async function run({ jupyter, json }: { jupyter?: string; json?: boolean }): Promise<void> {
  const checks: Check[] = [];
  for await (const check of diagnose(jupyter)) {
    checks.push(check);
    if (!json) console.log(describe(check));
  }
  const failures = checks.filter(({ status }) => status === "failed").map(({ name }) => name);
  if (json) printJson({ ok: failures.length === 0, checks });
  if (failures.length > 0) throw new MarginlabError(`Failed: ${failures.join(", ")}.`);
}

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("check Node, the kernel, Jupyter, SIMD, the cache and the data, with a remedy for each")
    .addOption(jupyterOption("check your own Jupyter instead of the private one"))
    .option("--json", "print JSON")
    .action(run);
}
