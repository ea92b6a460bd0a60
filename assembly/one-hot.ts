// AssemblyScript: linear learners on rows whose values are all 1, each a run of 16-bit column numbers.
// The weights start at address 0. Every sum is taken in the order of the plain loops, so it rounds alike.

/**
 * After the weights stand a 0 and three doubles that nothing reads. Places beyond a row's end use these, which is
 * cheaper than a branch on its length.
 */
const ZERO: usize = 8 << 16;
/** Rows are fetched ahead, and the solvers' sums are grouped, in blocks of `BLOCK` in patterns.ts. */
const BLOCK: i32 = 128;

// @ts-expect-error: a decorator of AssemblyScript's
@inline
function signOf(word: usize): f64 {
  const sign: i32 = 1 - 2 * (load<i32>(word) & 1);
  return sign;
}

// @ts-expect-error: a decorator of AssemblyScript's
@inline
function weightAt(column: usize): usize {
  return (<usize>load<u16>(column)) << 3;
}

// @ts-expect-error: a decorator of AssemblyScript's
@inline
function sumOfWeights(at: usize, end: usize): f64 {
  let sum: f64 = 0;
  for (; at + 6 < end; at += 8) {
    sum += load<f64>(weightAt(at));
    sum += load<f64>(weightAt(at + 2));
    sum += load<f64>(weightAt(at + 4));
    sum += load<f64>(weightAt(at + 6));
  }
  sum += load<f64>(select<usize>(weightAt(at), ZERO, at < end));
  sum += load<f64>(select<usize>(weightAt(at + 2), ZERO, at + 2 < end));
  sum += load<f64>(select<usize>(weightAt(at + 4), ZERO, at + 4 < end));
  return sum;
}

// @ts-expect-error: a decorator of AssemblyScript's
@inline
function addTo(weight: usize, amount: f64): void {
  store<f64>(weight, load<f64>(weight) + amount);
}

// @ts-expect-error: a decorator of AssemblyScript's
@inline
function addToWeights(at: usize, end: usize, amount: f64): void {
  for (; at + 6 < end; at += 8) {
    addTo(weightAt(at), amount);
    addTo(weightAt(at + 2), amount);
    addTo(weightAt(at + 4), amount);
    addTo(weightAt(at + 6), amount);
  }
  addTo(select<usize>(weightAt(at), ZERO + 8, at < end), amount);
  addTo(select<usize>(weightAt(at + 2), ZERO + 16, at + 2 < end), amount);
  addTo(select<usize>(weightAt(at + 4), ZERO + 24, at + 4 < end), amount);
}

/** Draws rows into the cache. These reads overlap, where a step's would each wait for memory. Store the result. */
function touchRows(order: usize, count: i32, table: usize, columns: usize): i32 {
  let touched = 0;
  for (let k = 0; k < count; k++) {
    const word = table + 4 * load<u32>(order + 4 * k);
    touched ^= load<u8>(columns + load<u32>(word)) ^ load<u8>(columns + load<u32>(word, 4));
  }
  return touched;
}

/**
 * The steps of a `MarginRule` on `count` row numbers at `order`. A row's word in `table` is twice its start among
 * `columns`, plus 1 for the label −1. `bias` is a last column of every row, or −1. `totals` holds ‖w‖², the mistakes
 * and the updates. Stops before a step that would overflow, and returns how many it took.
 */
export function marginSteps(
  order: usize,
  count: i32,
  table: usize,
  columns: usize,
  bias: i32,
  totals: usize,
  isPerceptron: bool,
  cap: f64,
  damping: f64,
): i32 {
  const threshold: f64 = isPerceptron ? f64.MIN_VALUE : 1;
  let squaredNorm = load<f64>(totals);
  let mistakes = 0;
  let updates = 0;
  let k = 0;
  for (; k < count; k++) {
    if (k % BLOCK == 0) store<i32>(totals, touchRows(order + 4 * k, min(BLOCK, count - k), table, columns), 24);
    const word = table + 4 * load<u32>(order + 4 * k);
    const start = columns + (load<u32>(word) & ~1);
    const end = columns + (load<u32>(word, 4) & ~1);
    const y = signOf(word);
    let p = sumOfWeights(start, end);
    if (bias >= 0) p += load<f64>(8 * bias);
    if (!isFinite(p)) break;
    const margin = y * p;
    if (margin >= threshold) continue;
    const length = <i32>((end - start) >> 1) + <i32>(bias >= 0);
    if (length > 0) {
      const xx = <f64>length;
      let d = y;
      if (!isPerceptron) {
        const full = (1 - margin) / (xx + damping);
        d *= full < cap ? full : cap;
      }
      const next = squaredNorm + 2 * d * p + d * d * xx;
      if (!isFinite(next)) break;
      squaredNorm = next > 0 ? next : 0;
      addToWeights(start, end, d);
      if (bias >= 0) addTo(8 * bias, d);
      updates++;
    }
    mistakes += <i32>(margin <= 0);
  }
  store<f64>(totals, squaredNorm);
  addTo(totals + 8, mistakes);
  addTo(totals + 16, updates);
  return k;
}

/**
 * `CoordinatePass.visit` for the places `from` to `to` of `order`. `table` is as above, and `pass` holds the numbers
 * of a `Pass`, with ‖w‖² before its updates.
 */
export function coordinateSteps(
  order: usize,
  from: i32,
  to: i32,
  table: usize,
  columns: usize,
  alphas: usize,
  pass: usize,
  C: f64,
): void {
  for (; from < to; from += BLOCK) coordinateBlock(order, from, min(from + BLOCK, to), table, columns, alphas, pass, C);
}

function coordinateBlock(order: usize, from: i32, to: i32, table: usize, columns: usize, alphas: usize, pass: usize, C: f64): void {
  let touched = touchRows(order + 4 * from, to - from, table, columns);
  for (let k = from; k < to; k++) touched ^= load<i32>(alphas + 8 * load<u32>(order + 4 * k));
  store<i32>(pass, touched, 56);

  let activeCount = <i32>load<f64>(pass);
  let highest = load<f64>(pass, 8);
  let lowest = load<f64>(pass, 16);
  const ceiling = load<f64>(pass, 24);
  const floor = load<f64>(pass, 32);
  let growth: f64 = 0;
  let updates = 0;
  for (let k = from; k < to; k++) {
    const i = load<u32>(order + 4 * k);
    const alpha = load<f64>(alphas + 8 * i);
    const word = table + 4 * i;
    const start = columns + (load<u32>(word) & ~1);
    const end = columns + (load<u32>(word, 4) & ~1);
    const sign = signOf(word);
    const p = sign * sumOfWeights(start, end);
    const gradient = p - 1;
    const isBlocked = select<bool>(alpha == 0, alpha == C, gradient > 0);
    if (<i32>isBlocked & (<i32>(gradient > ceiling) | <i32>(gradient < floor))) continue;
    store<u32>(order + 4 * k, load<u32>(order + 4 * activeCount));
    store<u32>(order + 4 * activeCount++, i);
    if (isBlocked) continue;
    if (gradient > highest) highest = gradient;
    if (gradient < lowest) lowest = gradient;
    const xx = <f64>(<i32>((end - start) >> 1));
    // The clip, without branches that would often be mispredicted.
    const best = f64x2.splat(alpha - gradient / xx);
    const next = f64x2.extract_lane(f64x2.pmin(f64x2.pmax(f64x2.splat(0), best), f64x2.splat(C)), 0);
    const change = next - alpha;
    if (change == 0) continue;
    store<f64>(alphas + 8 * i, next);
    addToWeights(start, end, sign * change);
    growth += change * (2 * p + change * xx);
    updates++;
  }
  store<f64>(pass, activeCount);
  store<f64>(pass, highest, 8);
  store<f64>(pass, lowest, 16);
  store<f64>(pass, max<f64>(0, load<f64>(pass, 40) + growth), 40);
  addTo(pass + 48, updates);
}

/** `total` plus `Patterns.hingeLoss` of each block of the rows `from` to `to`. */
export function hingeLoss(from: i32, to: i32, table: usize, columns: usize, factor: f64, total: f64): f64 {
  for (; from < to; from += BLOCK) {
    const last = table + 4 * min(from + BLOCK, to);
    let loss: f64 = 0;
    for (let word = table + 4 * from; word < last; word += 4) {
      const sum = sumOfWeights(columns + (load<u32>(word) & ~1), columns + (load<u32>(word, 4) & ~1));
      const shortfall = 1 - factor * (signOf(word) * sum);
      loss += (shortfall + abs<f64>(shortfall)) / 2;
    }
    total += loss;
  }
  return total;
}
