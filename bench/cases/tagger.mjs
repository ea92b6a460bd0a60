// Chunking CoNLL-2000 against CRFsuite: ten epochs of the averaged perceptron, and tagging with what they learn.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ChainModel, loadCorpus, scoreTags } from "marginlab";
import { each, median, runProgram, scratch, shown } from "../measure.mjs";
import { CHUNKING } from "../programs/chunking.mjs";
import { race, reportFirst, reportGrowth } from "../race.mjs";

const SIZE = { train: 8936, test: 2012 };
const PASSES = 10;
/** The two sides shuffle differently, so their scores differ by chance. */
const LOSS = { name: "100 − phrase F1", atMost: (theirs) => 1.05 * theirs };
/** CRFsuite's default gives an attribute weights only for the labels seen with it, which is quicker. */
const PEER_FEATURES = { CRFsuite: "all", "CRFsuite on seen features": "seen" };

const pathOf = (name) => join(scratch, name);

/** Each token's attributes as CRFsuite takes them, such as "3=the" for template 3. */
function attributeTexts({ templates }, tokens) {
  const texts = tokens.map(() => []);
  templates.forEach(tokens, (t, rule, value) => texts[t].push(`${rule}=${value}`));
  return texts;
}

function writeInputs({ train, test }) {
  const { attributes } = ChainModel.from(train, CHUNKING);
  const lists = JSON.parse(attributes.saveState().values);
  const kept = new Set(lists.flatMap((values, rule) => values.map((value) => `${rule}=${value}`)));
  const write = (name, sentences, keeps) => {
    const itemsOf = (tokens) => attributeTexts(attributes, tokens).map((texts) => texts.filter(keeps));
    writeFileSync(
      pathOf(name),
      sentences.map(({ tokens, tags }) => JSON.stringify([itemsOf(tokens), tags])).join("\n"),
    );
  };
  write("train", train, (text) => kept.has(text));
  write("test", test, () => true);
  writeFileSync(pathOf("tokens"), JSON.stringify(each(test, "tokens")));
}

async function raceOn(share, atMost) {
  const spec = {
    name: "conll2000",
    train: Math.round(share * SIZE.train),
    test: Math.round(share * SIZE.test),
  };
  const corpus = await loadCorpus(spec);
  writeInputs(corpus);
  const side =
    (...program) =>
    () => {
      const { tags, ...run } = runProgram(...program);
      return { ...run, loss: 100 - scoreTags(each(corpus.test, "tags"), tags).phrases.f1 };
    };
  const peers = (sideFor) =>
    Object.fromEntries(Object.entries(PEER_FEATURES).map(([name, features]) => [name, sideFor(features)]));
  const terms = { rounds: 3, atMost, loss: LOSS };

  const training = race(`10 epochs on ${spec.train} sentences`, {
    ours: side("chain-perceptron.mjs", JSON.stringify(spec), pathOf("tagger")),
    peers: peers((features) =>
      side("crfsuite-perceptron.py", pathOf("train"), pathOf("test"), pathOf(features), features),
    ),
    ...terms,
  });
  const [ours, theirs] = [training.ours[0].features, training.peers.CRFsuite[0].features];
  if (ours !== theirs) throw new Error(`CRFsuite has ${theirs} features, and the chain ${ours}.`);

  const tagging = race(`tagging ${spec.test} sentences ${PASSES} times`, {
    ours: side("chain-tag.mjs", pathOf("tokens"), pathOf("tagger"), PASSES),
    peers: peers((features) => side("crfsuite-tag.py", pathOf("test"), pathOf(features), PASSES)),
    ...terms,
  });
  reportFirst(tagging);
  const opening = (runs) => `${shown(1000 * median(each(runs, "opening")))} ms`;
  console.log(
    `    opening the model, not charged: ${opening(tagging.ours)} against ${opening(tagging.fastest)}`,
  );
  return { training, tagging };
}

export async function run(share = 1) {
  const [tenth, whole] = [await raceOn(share / 10), await raceOn(share, 0.5)];
  reportGrowth("the perceptron", tenth.training, whole.training);
  reportGrowth("tagging", tenth.tagging, whole.tagging);
}
