// npm run bench [-- [--rounds N] NAME…]. Every speed is a ratio of two sides measured in this one run.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { settings } from "./measure.mjs";

const known = readdirSync(new URL("cases", import.meta.url)).map((file) => basename(file, ".mjs"));

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { rounds: { type: "string" } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`Unknown benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  if (values.rounds !== undefined && !/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds must be a whole number from 1, not "${values.rounds}".`);
  return {
    names: positionals.length > 0 ? positionals : known,
    rounds: values.rounds && Number(values.rounds),
  };
}

let names;
try {
  ({ names, rounds: settings.rounds } = readArguments());
} catch (error) {
  console.error(`${error.message}\nUsage: npm run bench -- [--rounds N] [NAME…]`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, Node ${process.versions.node}, one thread`);
for (const name of names) {
  console.log(`\n${name}`);
  try {
    await (await import(`./cases/${name}.mjs`)).run();
  } catch (error) {
    console.error(`  not measured. ${error.message}`);
    process.exitCode = 1;
  }
}
