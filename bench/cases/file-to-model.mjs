// From a file to a saved model in one pass, whole process, against Vowpal Wabbit and liblinear-train.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { contentOf, writeCopies } from "../copies.mjs";
import { each, ratios, report, scratch, timeProcess } from "../measure.mjs";
import { python, requireTool } from "../peers.mjs";
import { race, reportGrowth } from "../race.mjs";

const COPIES = 30;
/** At their default C = 1, one pass leaves PA-I and LIBLINEAR alike far from Vowpal Wabbit's error. */
const C = "0.01";
const MARGINLAB = fileURLToPath(new URL("../../bin/marginlab.js", import.meta.url));
const MODEL = join(scratch, "model");

const loss = { name: "training error in %", atMost: (peer) => peer + 0.5 };

/** Node and Vowpal Wabbit both start more threads, so every process is held to one core. */
function onOneCore(...command) {
  const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"));
  const { seconds, cpuSeconds, megabytes } = timeProcess(requireTool("taskset"), ["-c", core, ...command]);
  return { seconds: cpuSeconds, clock: seconds, megabytes };
}

function marginlab(files) {
  const flags = ["--learner", "passive-aggressive", "--set", `C=${C}`, "--model", MODEL];
  const used = onOneCore(process.execPath, MARGINLAB, "train", files.many, ...flags);
  const { stdout } = timeProcess(process.execPath, [MARGINLAB, "predict", files.one, "--model", MODEL]);
  return { ...used, loss: errorOf(stdout, files.labels) };
}

function liblinear(files) {
  // So loose a stop is met after one pass.
  const flags = ["-q", "-s", "3", "-c", C, "-e", "1e9", "-B", "1"];
  const used = onOneCore(requireTool("liblinear-train"), ...flags, files.many, MODEL);
  const out = join(scratch, "predictions");
  timeProcess(requireTool("liblinear-predict"), [files.one, MODEL, out]);
  return { ...used, loss: errorOf(readFileSync(out, "utf8"), files.labels) };
}

function vowpalWabbit(files) {
  const vw = ["-m", "vowpalwabbit", "--quiet"];
  const used = onOneCore(python(), ...vw, "-d", files.manyVw, "--loss_function", "hinge", "-f", MODEL);
  // PyPI has no native command, and starting Python is not Vowpal Wabbit's work.
  const start = onOneCore(python(), "-c", "import vowpalwabbit");
  const out = join(scratch, "predictions");
  timeProcess(python(), [...vw, "-d", files.oneVw, "-t", "-i", MODEL, "--binary", "-p", out]);
  const [seconds, clock] = ["seconds", "clock"].map((key) => used[key] - start[key]);
  return { ...used, seconds, clock, loss: errorOf(readFileSync(out, "utf8"), files.labels) };
}

function errorOf(predictions, labels) {
  const predicted = predictions.split("\n").map(Number);
  return (100 * labels.filter((label, i) => predicted[i] !== label).length) / labels.length;
}

function raceOn(name, text, copies, settings) {
  // Vowpal Wabbit's own format, in which a value of 1 is left out.
  const vwText = text.replace(/^\S+/gm, "$& |").replace(/:1(?=\s)/g, "");
  const files = {
    labels: text.trimEnd().split("\n").map(parseFloat),
    one: writeCopies(`${name}.svm`, text, 1),
    many: writeCopies(`${name}.svm`, text, copies),
    oneVw: writeCopies(`${name}.vw`, vwText, 1),
    manyVw: writeCopies(`${name}.vw`, vwText, copies),
  };
  const runs = race(`${copies} copies of ${name}`, {
    ours: () => marginlab(files),
    peers: { "Vowpal Wabbit": () => vowpalWabbit(files), LIBLINEAR: () => liblinear(files) },
    loss,
    ...settings,
  });
  report("  by the clock", ratios(each(runs.ours, "clock"), each(runs.fastest, "clock")));
  const memory = ratios(each(runs.ours, "megabytes"), each(runs.peers.LIBLINEAR, "megabytes"));
  report("  peak memory, as a share of LIBLINEAR's", memory, { atMost: settings.atMost && 1 });
  return runs;
}

export async function run() {
  const text = (await contentOf("a9a")).toString();
  const small = raceOn("a9a", text, COPIES, { rounds: 5, atMost: 0.5 });
  reportGrowth("a9a", small, raceOn("a9a", text, 10 * COPIES, { rounds: 1 }));
  // Values other than 1 take the general reader and the general loop.
  raceOn("a9a-with-fractions", text.replace(/:1(?=\s)/g, ":0.5"), COPIES, { rounds: 1 });
}
