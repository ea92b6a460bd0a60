// What a submitter and a worker say to each other. Neither trusts what it reads.
import { corpusLoaders } from "../../data/corpora/load-corpus";
import { imageSources } from "../../data/images/load-images";
import { loadableNames, type DataSpec } from "../../data/load";
import { InputError, unknownName } from "../../errors";
import { checkOption, flagOption, numberOption, resolveOptions, textOption } from "../../learners/options";
import { findLearner } from "../../learners/registry";
import { attachedTo } from "../attached-data";
import { exactJson, isRecord, parseExact } from "../exact-json";
import type { Job } from "../grid";
import { findProtocol } from "../protocols";
import type { Trial } from "../trial";
import type { Outcome } from "../worker";
import { ownBuild } from "./build";
import { printable } from "./connection";

/** The content of a BullMQ job. */
export interface Order {
  readonly code: string;
  readonly trial: Trial;
  readonly dataHash: string;
  /** Whether the data lies in Redis, and not in the catalogue. */
  readonly isAttached: boolean;
}

export function writeOrder(job: Job, dataHash: string): string {
  const { protocol, settings, dataset, learner, options, seed } = job.trial;
  // Any other field of a spec has had its only effect, on the seed.
  const { name, train, test, positive } = dataset;
  const trial = { protocol, settings, dataset: { name, train, test, positive }, learner, options, seed };
  const order: Order = { code: ownBuild().code, trial, dataHash, isAttached: attachedTo(job) !== undefined };
  return exactJson(order);
}

function recordOf(what: string, value: unknown, fields?: readonly string[]): Record<string, unknown> {
  if (!isRecord(value)) throw new InputError(`The ${what} must be an object.`);
  const stray = fields && Object.keys(value).find((key) => !fields.includes(key));
  if (fields && stray !== undefined) throw unknownName(`field of the ${what}`, stray, fields);
  return value;
}

function textOf(name: string, value: unknown): string {
  checkOption(name, textOption("", ""), value);
  return value as string;
}

const count = numberOption(1, "", { atLeast: 1, whole: true });
const SPEC = { name: textOption("", ""), train: count, test: count, positive: textOption("", "") };

function checkSpec(value: unknown, isAttached: boolean): void {
  resolveOptions(SPEC, recordOf("data set", value, Object.keys(SPEC)));
  const name = textOf("name", (value as DataSpec).name);
  const known = [...loadableNames, ...Object.keys(corpusLoaders), ...Object.keys(imageSources)];
  // The name of attached data is only a label.
  if (!isAttached && !known.includes(name)) throw unknownName("data set", name, known);
}

function checkTrial(value: unknown, isAttached: boolean): void {
  const trial = recordOf("trial", value, ["protocol", "settings", "dataset", "learner", "options", "seed"]);
  const protocol = findProtocol(textOf("protocol", trial.protocol));
  resolveOptions(protocol.settings, recordOf("settings", trial.settings));
  const learner = textOf("learner", trial.learner);
  const entry = "family" in protocol ? protocol.family.find(learner) : findLearner(learner);
  resolveOptions(entry.options, recordOf("options", trial.options));
  checkOption("seed", numberOption(0, "", { whole: true }), trial.seed);
  checkSpec(trial.dataset, isAttached);
}

/** Throws unless every name in the order is in a registry, and every value is one that its entry accepts. */
export function readOrder(text: unknown): Order {
  const order = recordOf("job", parseExact(textOf("job", text)), ["code", "trial", "dataHash", "isAttached"]);
  const { code } = ownBuild();
  if (textOf("code", order.code) !== code)
    throw new InputError(`It is for the library code ${String(order.code)}, and this worker has ${code}.`);
  if (!/^[0-9a-f]{64}$/.test(textOf("dataHash", order.dataHash)))
    throw new InputError("The hash of its data is no SHA-256.");
  checkOption("isAttached", flagOption(false, ""), order.isAttached);
  checkTrial(order.trial, order.isAttached as boolean);
  return order as unknown as Order;
}

const isMeasurement = (row: unknown): boolean =>
  isRecord(row) && Object.values(row).every((cell) => cell === null || typeof cell !== "object");

/** A malformed outcome reads as a failure, so it never reaches the cache. */
export function readOutcome(text: string): Outcome {
  try {
    const { result, failure, isBadInput } = recordOf("outcome", parseExact(text));
    if (typeof failure === "string") return { failure: printable(failure), isBadInput: isBadInput === true };
    const { measurements, seconds } = recordOf("result", result, ["measurements", "seconds"]);
    checkOption("seconds", numberOption(0, "", { atLeast: 0 }), seconds);
    if (Array.isArray(measurements) && measurements.every(isMeasurement)) return { result } as Outcome;
  } catch {
    // Reported below.
  }
  return { failure: "a worker sent a malformed result.", isBadInput: false };
}
