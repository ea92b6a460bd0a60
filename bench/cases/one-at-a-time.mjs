// PA-I on a stream, predicting each example and then learning from it, against River.
import { copiesOf } from "../copies.mjs";
import { median, runProgram } from "../measure.mjs";
import { race, reportFirst, reportGrowth } from "../race.mjs";

// The rule and the order are the same. Only a score of exactly 0 is predicted differently.
const loss = { name: "progressive error in %", atMost: (peer) => peer + 0.01 };

async function raceOn(copies, streams, settings) {
  const path = await copiesOf("a9a", copies);
  const side = (program, count) => () => {
    const result = runProgram(program, path, count);
    return { ...result, seconds: median(result.times), first: result.times[0] };
  };
  return race(`a stream of ${copies} × a9a`, {
    ours: side("one-at-a-time.mjs", streams.ours),
    peers: { River: side("one-at-a-time.py", streams.river) },
    loss,
    ...settings,
  });
}

export async function run() {
  // River has nothing to compile, and one of its streams lasts as long as dozens of ours.
  const small = await raceOn(1, { ours: 15, river: 3 }, { rounds: 5, atMost: 0.02 });
  reportFirst(small);
  reportGrowth("the stream", small, await raceOn(10, { ours: 5, river: 1 }, { rounds: 1 }));
}
