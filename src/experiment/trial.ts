import type { Corpus } from "../data/corpora/corpus";
import { loadCorpus, narrowCorpus } from "../data/corpora/load-corpus";
import { withClasses, type Split } from "../data/dataset";
import type { ImageSet } from "../data/images/image-set";
import { imageSources, loadImages, narrowImages } from "../data/images/load-images";
import { loadDataset, narrow, type DataSpec } from "../data/load";
import { InputError } from "../errors";
import { CustomClassifier, type CustomLearner } from "../learners/custom-classifier";
import type { Learner } from "../learners/learner";
import { OneAgainstRest } from "../learners/one-against-rest";
import { resolveOptions, type OptionValues } from "../learners/options";
import { createLearner, findLearner } from "../learners/registry";
import { takesClasses } from "../learners/registry-entry";
import { deriveSeed, Random } from "../math/random";
import type { AttachedData } from "./attached-data";
import { findProtocol, type ProtocolName } from "./protocols";
import { creatorFor } from "./protocols/family-protocol";
import type { Measurement } from "./protocols/protocol";

/** One run of one learner, in plain JSON. With the data and the library's code it fixes the result. */
export interface Trial {
  readonly protocol: ProtocolName;
  readonly settings: OptionValues;
  readonly dataset: DataSpec;
  readonly learner: string;
  readonly options: OptionValues;
  readonly seed: number;
}

export interface TrialResult {
  readonly measurements: Measurement[];
  /** Wall-clock time of the protocol, tests included and loading excluded. The only part that varies. */
  readonly seconds: number;
}

/** Makes a fresh binary learner of one's own. For several classes it is called once for each. */
export type LearnerFactory = (setup: { dimension: number; random: Random }) => CustomLearner;

/** What cannot be written as JSON: data from outside the catalogue, a learner from outside the registry. */
export interface Attachments extends AttachedData {
  readonly factory?: LearnerFactory;
}

function createModel(trial: Trial, { train }: Split, factory?: LearnerFactory): Learner {
  const { dimension } = train.rows;
  const classes = train.classes?.length;
  if (!factory) return createLearner(trial.learner, { dimension, classes }, trial.options);
  const random = new Random(deriveSeed(trial.seed, "learner"));
  const create = (): CustomClassifier => new CustomClassifier(dimension, factory({ dimension, random }));
  return classes === undefined ? create() : new OneAgainstRest(classes, create);
}

function timed(run: () => Measurement[]): TrialResult {
  const started = performance.now();
  const measurements = run();
  return { measurements, seconds: (performance.now() - started) / 1000 };
}

export async function runTrial(
  trial: Trial,
  { data, corpus, images, factory }: Attachments = {},
): Promise<TrialResult> {
  const protocol = findProtocol(trial.protocol);
  const settings = resolveOptions(protocol.settings, trial.settings);
  const { dataset } = trial;
  const random = new Random(trial.seed);
  const examples = async (): Promise<Split> => (data ? narrow(data, dataset) : loadDataset(dataset));
  const sentences = async (): Promise<Corpus> =>
    corpus ? narrowCorpus(corpus, dataset) : loadCorpus(dataset);
  const pictures = async (): Promise<ImageSet> =>
    images ? narrowImages(images, dataset) : loadImages(dataset);
  const isImages = images !== undefined || (!data && !corpus && Object.hasOwn(imageSources, dataset.name));
  if (isImages && !("takesImages" in protocol))
    throw new InputError(`The protocol ${trial.protocol} takes no images. Use the tagging protocol.`);
  if ("family" in protocol) {
    const input = await (isImages ? pictures() : protocol.takesCorpus ? sentences() : examples());
    return timed(() => protocol.run(creatorFor(protocol.family, trial, factory), input, settings, random));
  }
  let split = await examples();
  if (!factory && takesClasses(findLearner(trial.learner).setting)) {
    split = { train: withClasses(split.train), test: withClasses(split.test) };
  }
  return timed(() => protocol.run(createModel(trial, split, factory), split, settings, random));
}
