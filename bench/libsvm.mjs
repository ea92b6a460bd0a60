// LIBSVM as a peer, on MNIST with the polynomial kernels of the ROMMA paper.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch, timeProcess } from "./measure.mjs";
import { requireTool } from "./peers.mjs";

/** Ten times its default, and thirty times what our SMO keeps. */
const CACHE_MEGABYTES = 1000;
const MODEL = join(scratch, "libsvm.model");

export function writeLibsvm(name, { rows, labels }) {
  const lines = Array.from(labels, (label, i) => {
    const { indices, values } = rows.vector(i);
    return `${label} ${Array.from(indices, (index, k) => `${index + 1}:${values[k]}`).join(" ")}\n`;
  });
  writeFileSync(join(scratch, name), lines.join(""));
  return join(scratch, name);
}

/** Takes the options of our `smo`. `seconds` is CPU time, without the reading of the file. */
export function fitLibsvm(file, { degree, scale, C = 1, tolerance = 1e-3 }) {
  const flags = `-t 1 -r 1 -d ${degree} -g ${scale ** -2} -c ${C} -m ${CACHE_MEGABYTES}`.split(" ");
  const train = (stop) => timeProcess(requireTool("svm-train"), [...flags, "-e", String(stop), file, MODEL]);
  // A tolerance that holds at the start leaves only the reading.
  const reading = train(100);
  const { cpuSeconds, megabytes, stdout } = train(tolerance);
  return { seconds: cpuSeconds - reading.cpuSeconds, megabytes, stdout };
}

/** The test error of the latest fit, in percent. */
export function libsvmError(file) {
  const { stdout } = timeProcess(requireTool("svm-predict"), [file, MODEL, join(scratch, "predictions")]);
  return 100 - Number(/([\d.]+)%/.exec(stdout)[1]);
}
