// The loops that run once for each comparator, in AssemblyScript. Each has a plain twin in test/kernel.test.ts.
// Lists are addresses of 32-bit row numbers.

/** Writes `size` pairs (row, row + distance). After `left` of them, and then after every `width`, it skips `gap` rows. */
export function writePairs(
  low: usize,
  high: usize,
  size: u32,
  row: u32,
  left: u32,
  width: u32,
  gap: u32,
  distance: u32,
): void {
  for (let at: usize = 0; at < 4 * size; at += 4) {
    store<u32>(low + at, row);
    store<u32>(high + at, row + distance);
    row++;
    if (--left === 0) {
      row += gap;
      left = width;
    }
  }
}

/**
 * Like `writePairs`, but `low` is shuffled uniformly within each region of `offset` rows. Whole regions are written.
 *
 * The seed words start Doty-Humphrey's sfc64. It is not cryptographic, and need not be: a schedule is public.
 * Each half x of its output becomes a draw below b as ⌊x b / 2³²⌋, drawn again if x b mod 2³² < 2³² mod b, which leaves
 * no bias (Lemire's method). That remainder is below b, so the division is rarely reached.
 * The shuffle is Fisher-Yates turned inside out: row i takes a random place among the first i + 1 as it is written.
 */
export function writeMatchings(
  low: usize,
  high: usize,
  size: u32,
  row: u32,
  offset: u32,
  width: u32,
  gap: u32,
  distance: u32,
  seed: usize,
): void {
  let a = load<u64>(seed);
  let b = load<u64>(seed, 8);
  let c = load<u64>(seed, 16);
  let counter: u64 = 0;
  let left = width;
  const toHigh = high - low;
  for (let region = low; region < low + 4 * size; region += 4 * offset) {
    // Rows are placed two at a time. If their number is odd, the first needs no draw.
    let placed = offset & 1;
    if (placed) {
      store<u32>(region, row);
      store<u32>(region + toHigh, row + distance);
      row++;
    }
    while (placed < offset) {
      const word = a + b + ++counter;
      a = b ^ (b >> 11);
      b = c + (c << 3);
      c = rotl<u64>(c, 24) + word;
      const first = <u64>(<u32>word) * <u64>(placed + 1);
      const second = (word >> 32) * <u64>(placed + 2);
      if (<u32>first <= placed && <u32>first < ~placed % (placed + 1)) continue;
      if (<u32>second <= placed + 1 && <u32>second < ~(placed + 1) % (placed + 2)) continue;

      const at = region + 4 * placed;
      const firstPlace = region + 4 * <usize>(first >> 32);
      store<u32>(at, load<u32>(firstPlace));
      store<u32>(firstPlace, row);
      const secondPlace = region + 4 * <usize>(second >> 32);
      store<u32>(at, load<u32>(secondPlace), 4);
      store<u32>(secondPlace, row + 1);
      store<u32>(at + toHigh, row + distance);
      store<u32>(at + toHigh, row + distance + 1, 4);
      row += 2;
      placed += 2;
    }
    left -= offset;
    if (left === 0) {
      row += gap;
      left = width;
    }
  }
}

/** Runs `size` comparators in the clear, one after another. `step` is 4 to go up the lists, and -4 to go down. */
export function compareExchangeAll(values: usize, low: usize, high: usize, size: u32, step: usize): void {
  for (; size > 0; size--, low += step, high += step) {
    const i = values + 4 * load<usize>(low);
    const j = values + 4 * load<usize>(high);
    const x = load<u32>(i);
    const y = load<u32>(j);
    store<u32>(i, min(x, y));
    store<u32>(j, max(x, y));
  }
}

/** Puts `size` pairs in order, four at a time. The runs of values at `low` and `high` must not overlap. */
export function compareExchangeRuns(low: usize, high: usize, size: u32): void {
  for (; size >= 4; size -= 4, low += 16, high += 16) {
    const x = v128.load(low);
    const y = v128.load(high);
    v128.store(low, i32x4.min_u(x, y));
    v128.store(high, i32x4.max_u(x, y));
  }
  for (; size > 0; size--, low += 4, high += 4) {
    const x = load<u32>(low);
    const y = load<u32>(high);
    store<u32>(low, min(x, y));
    store<u32>(high, max(x, y));
  }
}
