// The text of docs/learners.md, from the registry.
import { learners as labelLearners } from "marginlab";
import { families } from "../dist/learners/families.js";
import { kernelOptions } from "../dist/learners/weights/kernel-options.js";
import { table } from "./markdown.mjs";

const learners = [...labelLearners, ...families.flatMap(({ entries }) => entries)];

function optionTable(options) {
  const rows = options.map(([name, option]) => [
    `\`${name}\``,
    option.default,
    option.expected,
    option.description,
  ]);
  return table(["Option", "Default", "Values", "Meaning"], rows);
}

function section({ name, type, summary, options }) {
  const own = Object.entries(options).filter(([key, option]) => kernelOptions[key] !== option);
  const shared = Object.keys(options).filter((key) => kernelOptions[key] === options[key]);
  const which =
    shared.length < Object.keys(kernelOptions).length
      ? ` ${shared.map((key) => `\`${key}\``).join(", ")}`
      : "";
  const kernels = shared.length > 0 ? ` Takes the [kernel options](#kernel-options)${which}.` : "";
  return [
    `## ${name}`,
    `\`${type.name}\`. ${summary}${kernels}`,
    ...(own.length > 0 ? [optionTable(own)] : []),
  ];
}

const overview = learners.map(({ name, setting, mode, paper }) => [
  `[${name}](#${name})`,
  setting,
  mode,
  `[${paper}](../notebooks/${paper}.ipynb)`,
]);
export const learnerReference = [
  "# Learners",
  "`npm run docs` generates this page from the registry. Each class's doc comment gives its rule, cost and source.",
  table(["Name", "Setting", "Mode", "Notebook"], overview),
  "## Kernel options",
  optionTable(Object.entries(kernelOptions)),
  ...learners.flatMap(section),
].join("\n\n");
