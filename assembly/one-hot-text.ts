// AssemblyScript: reads the plainest lines of a LIBSVM file, `label index:1 index:1 …`, and declines any other.

const TAB: u32 = 9;
const NEWLINE: u32 = 10;
const RETURN: u32 = 13;
const SPACE: u32 = 32;
const PLUS: u32 = 43;
const COMMA: u32 = 44;
const POINT: u32 = 46;
const ZERO: u32 = 48;
const NINE: u32 = 57;
/** ":1" and ":1 ", as they load. */
const COLON_ONE: u32 = 0x313a;
const COLON_ONE_SPACE: u32 = 0x20313a;

/**
 * Scans whole lines from `at` to `end`. Appends each row's indices to `columns`, and writes its end among them to
 * `ends` and its label's place to `codes`. `found` holds the number of entries so far, the largest index, the number
 * of different labels, and then those labels, of up to four bytes each. Returns the number of rows, or −1.
 */
export function scanOneHot(
  at: usize,
  end: usize,
  columns: usize,
  ends: usize,
  codes: usize,
  found: usize,
  indexLimit: i32,
  labelLimit: i32,
): i32 {
  let out = columns + 2 * load<u32>(found);
  let rows = 0;
  for (; at < end; at++, rows++) {
    const first = at;
    let byte: u32 = load<u8>(at);
    for (; byte >= PLUS && byte <= NINE && byte != COMMA; byte = load<u8>(at)) at++;
    if (at - first - 1 >= 4 || byte > SPACE) return -1;
    const code = placeOfLabel(load<u32>(first) & (u32.MAX_VALUE >> (32 - 8 * <u32>(at - first))), found);
    if (code >= labelLimit) return -1;

    let previous = -1;
    while (true) {
      let index = <i32>(load<u8>(at) - ZERO);
      if (<u32>index > 9) {
        byte = load<u8>(at);
        if (byte != SPACE && byte != TAB) break;
        at++;
        continue;
      }
      const start = at++;
      let next = load<u32>(at);
      for (; (next & 0xff) - ZERO <= 9; next = load<u32>(++at)) index = 10 * index + <i32>((next & 0xff) - ZERO);
      if (at - start > 5 || index <= previous) return -1;
      if ((next & 0xffffff) == COLON_ONE_SPACE) at += 3;
      else {
        if ((next & 0xffff) != COLON_ONE) return -1;
        at += 2;
        if (load<u8>(at) == POINT) for (at++; load<u8>(at) == ZERO;) at++;
        if (load<u8>(at) > SPACE) return -1;
      }
      store<u16>(out, index);
      out += 2;
      previous = index;
    }
    if (byte == RETURN) byte = load<u8>(++at);
    if (byte != NEWLINE || previous >= indexLimit) return -1;
    if (previous > load<i32>(found, 4)) store<i32>(found, previous, 4);
    store<u32>(ends + 4 * rows, (out - columns) >> 1);
    store<i32>(codes + 4 * rows, code);
  }
  store<u32>(found, (out - columns) >> 1);
  return rows;
}

// @ts-expect-error: a decorator of AssemblyScript's
@inline
function placeOfLabel(label: u32, found: usize): i32 {
  const count = load<i32>(found, 8);
  for (let place = 0; place < count; place++) if (load<u32>(found + 4 * place, 12) == label) return place;
  store<u32>(found + 4 * count, label, 12);
  store<i32>(found, count + 1, 8);
  return count;
}
