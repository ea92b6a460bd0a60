// One epoch of aggressive ROMMA against LIBSVM's fit: all of MNIST, ten classes, the same kernel.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadDataset } from "marginlab";
import { report, scratch, shown, timeProcess } from "../measure.mjs";
import { requireTool } from "../peers.mjs";

function writeLibsvm(name, { rows, labels }) {
  const lines = Array.from(labels, (label, i) => {
    const { indices, values } = rows.vector(i);
    return `${label} ${Array.from(indices, (index, k) => `${index + 1}:${values[k]}`).join(" ")}\n`;
  });
  writeFileSync(join(scratch, name), lines.join(""));
  return join(scratch, name);
}

export async function run() {
  requireTool("svm-train");
  const { train, test } = await loadDataset("mnist");
  const [trainFile, testFile] = [writeLibsvm("train", train), writeLibsvm("test", test)];
  const model = join(scratch, "model");
  const ours = timeProcess(process.execPath, [
    fileURLToPath(new URL("../programs/romma-epoch.mjs", import.meta.url)),
  ]);
  const epoch = JSON.parse(ours.stdout);

  const flags = ["-q", "-t", "1", "-d", "4", "-r", "1", "-g", String(1100 ** -2), "-m", "1000"];
  const whole = timeProcess("svm-train", [...flags, trainFile, model]);
  // A tolerance that holds at the start leaves only the reading, which is not charged to the fit.
  const reading = timeProcess("svm-train", [...flags, "-e", "100", trainFile, join(scratch, "empty")]);
  const fit = whole.seconds - reading.seconds;
  const accuracy = /([\d.]+)%/.exec(
    timeProcess("svm-predict", [testFile, model, join(scratch, "out")]).stdout,
  )[1];

  report("one epoch, as a share of LIBSVM's fit", [epoch.seconds / fit], {
    atMost: 1 / 3,
    detail: `${shown(epoch.seconds)} s against ${shown(fit)} s; test error ${shown(epoch.error)}% against ${shown(100 - accuracy)}%`,
  });
  report("peak memory, MB", [ours.megabytes], {
    atMost: 1500,
    detail: `LIBSVM: ${shown(whole.megabytes)} MB`,
  });
}
