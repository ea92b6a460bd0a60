// AssemblyScript: row operations of a dense matrix of doubles. Each `count` is a multiple of 8, and each
// lane rounds as the plain loops in src/math/square-matrix.ts do.

/** sums ← sums + a · row */
export function addRow(sums: usize, count: i32, row: usize, a: f64): void {
  const as = f64x2.splat(a);
  for (let at: usize = 0, end: usize = 8 * count; at < end; at += 16) {
    v128.store(sums + at, f64x2.add(v128.load(sums + at), f64x2.mul(as, v128.load(row + at))));
  }
}

/** `addRow` four times over, in one pass. */
export function addFourRows(
  sums: usize,
  count: i32,
  rowA: usize,
  a: f64,
  rowB: usize,
  b: f64,
  rowC: usize,
  c: f64,
  rowD: usize,
  d: f64,
): void {
  const as = f64x2.splat(a);
  const bs = f64x2.splat(b);
  const cs = f64x2.splat(c);
  const ds = f64x2.splat(d);
  for (let at: usize = 0, end: usize = 8 * count; at < end; at += 16) {
    let sum = f64x2.add(v128.load(sums + at), f64x2.mul(as, v128.load(rowA + at)));
    sum = f64x2.add(sum, f64x2.mul(bs, v128.load(rowB + at)));
    sum = f64x2.add(sum, f64x2.mul(cs, v128.load(rowC + at)));
    v128.store(sums + at, f64x2.add(sum, f64x2.mul(ds, v128.load(rowD + at))));
  }
}

/** A term of `addOuterRows` is two doubles, rate and u, and the address of v. */
const TERM: usize = 24;

function plusTerm(sum: v128, rate: v128, u: v128, v: v128): v128 {
  return f64x2.add(sum, f64x2.mul(rate, f64x2.mul(u, v)));
}

/** row ← row + rate · (u · v) for each term in turn. A part of the row stays in registers while it takes them all. */
export function addOuterRows(row: usize, count: i32, terms: usize, termCount: i32): void {
  const last = terms + TERM * termCount;
  const bytes = <usize>(8 * count);
  let at: usize = 0;
  for (; at + 128 <= bytes; at += 128) {
    let s0 = v128.load(row + at);
    let s1 = v128.load(row + at, 16);
    let s2 = v128.load(row + at, 32);
    let s3 = v128.load(row + at, 48);
    let s4 = v128.load(row + at, 64);
    let s5 = v128.load(row + at, 80);
    let s6 = v128.load(row + at, 96);
    let s7 = v128.load(row + at, 112);
    for (let term = terms; term < last; term += TERM) {
      const rate = v128.load64_splat(term);
      const u = v128.load64_splat(term, 8);
      const v = at + load<u32>(term, 16);
      s0 = plusTerm(s0, rate, u, v128.load(v));
      s1 = plusTerm(s1, rate, u, v128.load(v, 16));
      s2 = plusTerm(s2, rate, u, v128.load(v, 32));
      s3 = plusTerm(s3, rate, u, v128.load(v, 48));
      s4 = plusTerm(s4, rate, u, v128.load(v, 64));
      s5 = plusTerm(s5, rate, u, v128.load(v, 80));
      s6 = plusTerm(s6, rate, u, v128.load(v, 96));
      s7 = plusTerm(s7, rate, u, v128.load(v, 112));
    }
    v128.store(row + at, s0);
    v128.store(row + at, s1, 16);
    v128.store(row + at, s2, 32);
    v128.store(row + at, s3, 48);
    v128.store(row + at, s4, 64);
    v128.store(row + at, s5, 80);
    v128.store(row + at, s6, 96);
    v128.store(row + at, s7, 112);
  }
  for (let term = terms; at < bytes && term < last; term += TERM) {
    const rate = v128.load64_splat(term);
    const u = v128.load64_splat(term, 8);
    for (let rest = at, v = <usize>load<u32>(term, 16); rest < bytes; rest += 16)
      v128.store(row + rest, plusTerm(v128.load(row + rest), rate, u, v128.load(v + rest)));
  }
}
