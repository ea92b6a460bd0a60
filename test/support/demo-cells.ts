// The cells of a small notebook with a sweep, a table, a figure and a claim.
export const SETTINGS = `import { Random, separableData } from "marginlab";
import { paper, summarise, valuesOf } from "marginlab/notebook";
const lab = paper("demo");
const settings = lab.settings({ standard: { repeats: 3, epochs: 2 }, quick: {}, paper: {} });`;
export const SWEEP = `const points = separableData(new Random(1), { count: 300, dimension: 8, margin: 0.01 });
const runs = await lab.sweep(lab.grid({
  protocol: "epochs", settings: { epochs: settings.epochs }, repeats: settings.repeats,
  dataset: { name: "points", data: { train: points, test: points } },
  learners: [{ label: "ROMMA", learner: "romma" }],
}));`;
export const REPORT = `lab.table("errors", summarise(runs, ["epoch"], ["testError"]));
await lab.figure("errors", lab.curves(runs, { title: "t", x: "epoch", xTitle: "x", y: "testError", yTitle: "y" }));
lab.claim({ id: "a", source: "Table 1", statement: "s", published: 5, measured: valuesOf(runs, "testError", { epoch: 1 }) });
lab.finish();`;
