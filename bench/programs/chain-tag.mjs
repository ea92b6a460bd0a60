// Times PASSES passes of a saved tagger, from words to tags. crfsuite-tag.py is the other side.
import { readFileSync } from "node:fs";
import { loadTagger } from "marginlab";
import { cpuSeconds } from "./cpu-clock.mjs";

const [tokensPath, modelPath, passes] = process.argv.slice(2);
const sentences = JSON.parse(readFileSync(tokensPath, "utf8"));

const clock = [cpuSeconds()];
const tagger = loadTagger(modelPath);
// The average of the weights is taken when they are first read, which is part of opening.
void tagger.learner.weights;
let tags;
for (let pass = 0; pass < Number(passes); pass++) {
  clock.push(cpuSeconds());
  tags = sentences.map((tokens) => tagger.tag(tokens));
}
clock.push(cpuSeconds());
const [opening, first, seconds] = [clock[1] - clock[0], clock[2] - clock[1], clock.at(-1) - clock[1]];
console.log(JSON.stringify({ seconds, first, opening, tags }));
