// AssemblyScript: the inner loops of a linear chain. A `stride` is a multiple of 8 doubles, and each lane
// rounds as the plain loops in src/math/row-sums.ts and src/learners/structured/chain/lattice.ts do.

/** For each token, the sum of its rows of `table`, which are `width` doubles long, padded with zeros. */
export function sumRows(
  table: usize,
  width: i32,
  starts: usize,
  rows: usize,
  count: i32,
  out: usize,
  stride: i32,
): void {
  const rowBytes = <usize>(8 * width);
  for (let t = 0; t < count; t++, out += 8 * stride) {
    const first = rows + 4 * load<i32>(starts + 4 * t);
    const end = rows + 4 * load<i32>(starts + 4 * t, 4);
    for (let lane: usize = 0; lane < rowBytes; lane += 64) {
      let s0 = f64x2.splat(0);
      let s1 = s0,
        s2 = s0,
        s3 = s0;
      for (let k = first; k < end; k += 4) {
        const at = table + lane + rowBytes * load<u32>(k);
        s0 = f64x2.add(s0, v128.load(at));
        s1 = f64x2.add(s1, v128.load(at, 16));
        s2 = f64x2.add(s2, v128.load(at, 32));
        s3 = f64x2.add(s3, v128.load(at, 48));
      }
      v128.store(out + lane, s0);
      v128.store(out + lane, s1, 16);
      v128.store(out + lane, s2, 32);
      v128.store(out + lane, s3, 48);
    }
    // The last block ran on into the next row.
    for (let j = width; j < stride; j++) store<f64>(out + 8 * j, 0);
  }
}

/** In place, scores[t][j] += max over i of scores[t − 1][i] + pairs[t][i][j]. `pairStep` and `pairRow` are in bytes. */
export function maxForward(
  scores: usize,
  count: i32,
  labels: i32,
  stride: i32,
  pairs: usize,
  pairStep: usize,
  pairRow: usize,
): void {
  const rowBytes = <usize>(8 * stride);
  for (let t = 1; t < count; t++, scores += rowBytes) {
    pairs += pairStep;
    for (let lane: usize = 0; lane < rowBytes; lane += 64) {
      let m0 = f64x2.splat(-Infinity);
      let m1 = m0,
        m2 = m0,
        m3 = m0;
      for (let i = 0, at = pairs + lane; i < labels; i++, at += pairRow) {
        const before = v128.load64_splat(scores + 8 * i);
        m0 = f64x2.pmax(m0, f64x2.add(before, v128.load(at)));
        m1 = f64x2.pmax(m1, f64x2.add(before, v128.load(at, 16)));
        m2 = f64x2.pmax(m2, f64x2.add(before, v128.load(at, 32)));
        m3 = f64x2.pmax(m3, f64x2.add(before, v128.load(at, 48)));
      }
      const next = scores + rowBytes + lane;
      v128.store(next, f64x2.add(v128.load(next), m0));
      v128.store(next, f64x2.add(v128.load(next, 16), m1), 16);
      v128.store(next, f64x2.add(v128.load(next, 32), m2), 32);
      v128.store(next, f64x2.add(v128.load(next, 48), m3), 48);
    }
  }
}

/**
 * The best path after `maxForward`, with its arguments. Ties go to the lower label, from the end.
 * False if a last score is not finite.
 */
export function traceBack(
  scores: usize,
  count: i32,
  labels: i32,
  stride: i32,
  pairs: usize,
  pairStep: usize,
  pairRow: usize,
  path: usize,
): bool {
  let row = scores + 8 * stride * (count - 1);
  let label = 0;
  for (let i = 0; i < labels; i++) {
    if (!isFinite(load<f64>(row + 8 * i))) return false;
    if (load<f64>(row + 8 * i) > load<f64>(row + 8 * label)) label = i;
  }
  store<i32>(path + 4 * (count - 1), label);
  for (let t = count - 2; t >= 0; t--) {
    row -= 8 * stride;
    // The maximum first and its place after, since a branch on each new best could not be predicted.
    const column = pairs + pairStep * (t + 1) + 8 * label;
    let most = f64x2.splat(-Infinity);
    for (let i = 0; i < labels; i++)
      most = f64x2.pmax(most, f64x2.splat(load<f64>(row + 8 * i) + load<f64>(column + pairRow * i)));
    const best = f64x2.extract_lane(most, 0);
    label = 0;
    if (best > -Infinity)
      while (load<f64>(row + 8 * label) + load<f64>(column + pairRow * label) !== best) label++;
    store<i32>(path + 4 * t, label);
  }
  return true;
}
