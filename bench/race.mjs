// Our side against its peers: the ratio of times, and what each side used and reached.
import { each, inTurn, median, ratios, report, shown } from "./measure.mjs";

const duration = (seconds) => (seconds < 1 ? `${shown(1000 * seconds)} ms` : `${shown(seconds)} s`);

/**
 * Runs `ours` and each of `peers` ({ name: side }) in turn, and reports our time as a share of the fastest peer's.
 * A side gives { seconds, megabytes, loss }. The loss is an error rate or an objective, so lower is better, and
 * `loss.name` says which. The run fails if our median loss is above `loss.atMost(the fastest peer's)`.
 * Gives every side's runs: { ours, fastest, peers: { name: runs } }.
 */
export function race(what, { ours, peers, rounds = 5, atMost, loss }) {
  const names = ["marginlab", ...Object.keys(peers)];
  const runs = inTurn(rounds, [ours, ...Object.values(peers)]);
  const typical = (side, key) => median(each(side, key));
  const [mine, ...theirs] = runs;
  const fastest = theirs.reduce((a, b) => (typical(b, "seconds") < typical(a, "seconds") ? b : a));
  report(
    `${what}, as a share of ${names[runs.indexOf(fastest)]}'s time`,
    ratios(each(mine, "seconds"), each(fastest, "seconds")),
    { atMost },
  );
  runs.forEach((side, k) => {
    const used = `${duration(typical(side, "seconds"))}, ${shown(typical(side, "megabytes"))} MB`;
    console.log(`    ${names[k]}: ${used}, ${loss.name} ${Number(typical(side, "loss").toPrecision(6))}`);
  });
  const limit = loss.atMost(typical(fastest, "loss"));
  if (!(typical(mine, "loss") <= limit)) {
    console.log(`    WORSE ANSWER: our ${loss.name} must be at most ${Number(limit.toPrecision(6))}`);
    process.exitCode = 1;
  }
  return { ours: mine, fastest, peers: Object.fromEntries(theirs.map((side, k) => [names[k + 1], side])) };
}

/** How each side's time and memory grew from one race to another on ten times the data. */
export function reportGrowth(what, small, large) {
  const sides = (runs) => ({ marginlab: runs.ours, ...runs.peers });
  console.log(`  ${what}, at ten times the size:`);
  for (const [name, after] of Object.entries(sides(large))) {
    const [time, memory] = ["seconds", "megabytes"].map((key) =>
      shown(median(each(after, key)) / median(each(sides(small)[name], key))),
    );
    console.log(`    ${name}: ${time} times the time, ${memory} times the memory`);
  }
}

/** For sides that repeat their work in one process, and give the `first` time too. Ours then includes compiling. */
export function reportFirst({ ours, fastest }) {
  report("  the first time in a process", ratios(each(ours, "first"), each(fastest, "first")));
}
