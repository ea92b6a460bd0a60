// Ten epochs of the averaged perceptron on CoNLL-2000. crfsuite-perceptron.py is the other side.
import { ChainModel, createStructured, loadCorpus, Tagger } from "marginlab";
import { CHUNKING } from "./chunking.mjs";
import { cpuSeconds } from "./cpu-clock.mjs";

const [corpus, modelPath] = process.argv.slice(2);
const { train, test } = await loadCorpus(JSON.parse(corpus));
const model = ChainModel.from(train, CHUNKING);
const examples = model.examples(train);

const started = cpuSeconds();
const learner = createStructured("structured-perceptron", { model }, { epochs: 10 });
learner.fit(examples);
// Reading the weights takes their average.
const features = learner.weights.length;
const seconds = cpuSeconds() - started;

const tagger = new Tagger(learner);
tagger.save(modelPath);
console.log(JSON.stringify({ seconds, features, tags: test.map(({ tokens }) => tagger.tag(tokens)) }));
