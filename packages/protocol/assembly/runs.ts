// Moves runs of pairs between a table's planes and packed planes, in which pair k is lane k. A run may start at any
// bit. The shifts and masks of a layer are worked out once, by `planRuns`, and serve all of its planes.

/** A move is up to two masks, and the offsets and shifts of its vectors. A run has one to pack, and two to add. */
const MOVE_BYTES: usize = 48;

/** Ones in the bits from `bit` on, which is from 0 to 128. */
function onesFrom(bit: u32): v128 {
  const lower: u64 = bit < 64 ? (<u64>-1) << bit : 0;
  const upper: u64 = bit <= 64 ? <u64>-1 : bit < 128 ? (<u64>-1) << (bit - 64) : 0;
  return i64x2.replace_lane(i64x2.splat(lower), 1, upper);
}

/** The 128 bits that start `shift` bits, fewer than 8, after `at`. */
function vectorAt(at: usize, shift: u32): v128 {
  return v128.or(i64x2.shr_u(v128.load(at), shift), i64x2.shl(v128.load(at, 1), 8 - shift));
}

function flip(at: usize, change: v128): void {
  v128.store(at, v128.xor(v128.load(at), change));
}

/** The move that XORs `length` packed lanes from `packed` on into the table from `first` on. */
function planAdd(move: usize, first: u32, packed: u32, length: u32): void {
  const last = first + length - 1;
  // What lines up with the first vector may begin before the packed plane. The masks drop those bits.
  const aligned = <i32>(packed - (first & 127));
  v128.store(move, onesFrom(first & 127));
  v128.store(move, v128.not(onesFrom((last & 127) + 1)), 16);
  store<u32>(move, 16 * (first >> 7), 32);
  store<u32>(move, 16 * (last >> 7), 36);
  store<i32>(move, aligned >> 3, 40);
  store<u32>(move, aligned & 7, 44);
}

function planPack(move: usize, packed: u32, low: u32, high: u32, length: u32): void {
  const alignedLow = <i32>(low - (packed & 127));
  const alignedHigh = <i32>(high - (packed & 127));
  v128.store(move, onesFrom(packed & 127));
  store<u32>(move, 16 * (packed >> 7), 16);
  store<u32>(move, 16 * ((packed + length - 1) >> 7), 20);
  store<i32>(move, alignedLow >> 3, 24);
  store<u32>(move, alignedLow & 7, 28);
  store<i32>(move, alignedHigh >> 3, 32);
  store<u32>(move, alignedHigh & 7, 36);
}

/**
 * Plans pairs `first` to `first + lanes` − 1 of a layer, whose run k pairs `lengths[k]` lanes from `lows[k]` and from
 * `highs[k]` on. No length may be 0. Returns how many runs that touches. The plan takes 144 bytes for each.
 */
export function planRuns(plan: usize, lows: usize, highs: usize, lengths: usize, first: u32, lanes: u32): u32 {
  let runs: u32 = 0;
  for (let k: usize = 0, packed: u32 = 0; packed < lanes; k += 4) {
    const skipped = min(first, load<u32>(lengths + k));
    first -= skipped;
    const length = min(load<u32>(lengths + k) - skipped, lanes - packed);
    if (length === 0) continue;
    const low = load<u32>(lows + k) + skipped;
    const high = load<u32>(highs + k) + skipped;
    const move = plan + 3 * MOVE_BYTES * runs++;
    planPack(move, packed, low, high, length);
    planAdd(move + MOVE_BYTES, low, packed, length);
    planAdd(move + 2 * MOVE_BYTES, high, packed, length);
    packed += length;
  }
  return runs;
}

function add(move: usize, table: usize, packed: usize): void {
  let to = table + load<usize>(move, 32);
  let from = packed + load<usize>(move, 40);
  const last = table + load<usize>(move, 36);
  const shift = load<u32>(move, 44);
  let change = v128.and(inline.always(vectorAt(from, shift)), v128.load(move));
  for (; to < last; to += 16) {
    inline.always(flip(to, change));
    from += 16;
    change = inline.always(vectorAt(from, shift));
  }
  inline.always(flip(to, v128.and(change, v128.load(move, 16))));
}

/** In each of `planes` planes, XORs lane k of `packed` into both of the table's lanes of pair k. */
export function addRuns(
  packed: usize,
  table: usize,
  tableStride: usize,
  planes: usize,
  plan: usize,
  runs: usize,
  lanes: u32,
): void {
  const end = plan + 3 * MOVE_BYTES * runs;
  for (; planes > 0; planes--, table += tableStride, packed += (lanes + 7) / 8) {
    for (let move = plan; move < end; move += 3 * MOVE_BYTES) {
      inline.always(add(move + MOVE_BYTES, table, packed));
      inline.always(add(move + 2 * MOVE_BYTES, table, packed));
    }
  }
}

/**
 * In each of `planes` planes, packs each pair's low lane of the table into `lower`, and its XOR with the high lane into
 * `difference`. If those are one address, the difference stays. Unused lanes become 0, and so does the rest of the last
 * vector: both outputs need 15 bytes to spare.
 */
export function packRuns(
  lower: usize,
  difference: usize,
  table: usize,
  tableStride: usize,
  planes: usize,
  plan: usize,
  runs: usize,
  lanes: u32,
): void {
  const end = plan + 3 * MOVE_BYTES * runs;
  const stride: usize = (lanes + 7) / 8;
  const used = v128.not(onesFrom(((lanes - 1) & 127) + 1));
  const lastVector: usize = 16 * ((lanes - 1) >> 7);
  for (; planes > 0; planes--, lower += stride, difference += stride, table += tableStride) {
    let l = used;
    let h = used;
    for (let move = plan; move < end; move += 3 * MOVE_BYTES) {
      let at = load<usize>(move, 16);
      const last = load<usize>(move, 20);
      let low = table + load<usize>(move, 24);
      const lowShift = load<u32>(move, 28);
      let high = table + load<usize>(move, 32);
      const highShift = load<u32>(move, 36);
      l = v128.bitselect(inline.always(vectorAt(low, lowShift)), l, v128.load(move));
      h = v128.bitselect(inline.always(vectorAt(high, highShift)), h, v128.load(move));
      for (; at < last; at += 16) {
        v128.store(lower + at, l);
        v128.store(difference + at, v128.xor(l, h));
        low += 16;
        high += 16;
        l = inline.always(vectorAt(low, lowShift));
        h = inline.always(vectorAt(high, highShift));
      }
      v128.store(lower + at, l);
      v128.store(difference + at, v128.xor(l, h));
    }
    v128.store(lower + lastVector, v128.and(l, used));
    v128.store(difference + lastVector, v128.and(v128.xor(l, h), used));
  }
}
