import { SCRATCH_BYTES, simdHomeOf, strideOf, sumRowsAtHome, type Lists } from "../../../math/row-sums";
import { overflowError } from "../../weights/additive-step";
import type { Output } from "../structured-model";

/** A chain without pair features, in its weights: `labels` for each attribute, then the transitions. */
interface ChainLayout {
  readonly labels: readonly string[];
  readonly firstTransition: number;
}

/**
 * The first of `bestPaths`, found in the memory that holds the weights, so that no score or transition is copied.
 * Each label of `truth` gets `reward`. Undefined unless the weights are a `simdVector` with room for the sentence.
 */
export function simdViterbi(
  chain: ChainLayout,
  attributes: Lists,
  weights: Float64Array,
  truth: Output | undefined,
  reward: number,
): Output | undefined {
  const home = simdHomeOf(weights);
  const labels = chain.labels.length;
  const stride = strideOf(labels);
  if (!home || !sumRowsAtHome(home, labels, attributes, stride)) return undefined;
  const { routines, scratch, doubles, words } = home;
  const length = attributes.starts.length - 1;
  if (truth) for (let t = 0; t < length; t++) doubles[scratch / 8 + t * stride + truth[t]] += reward;
  const transitions = 8 * chain.firstTransition;
  // Rows of transitions are not padded, so lanes beyond the labels hold nonsense. Nothing reads them.
  routines.maxForward(scratch, length, labels, stride, transitions, 0, 8 * labels);
  // The scores leave room for this, since the attributes had to fit behind them.
  const path = (scratch + SCRATCH_BYTES) / 4 - length;
  if (!routines.traceBack(scratch, length, labels, stride, transitions, 0, 8 * labels, 4 * path))
    throw overflowError();
  return words.slice(path, path + length);
}
