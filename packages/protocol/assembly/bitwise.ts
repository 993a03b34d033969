// Element-wise kernels. Lengths are in bytes and exact: nothing past the end is written.

/** out = a ⊕ b. `out` may be `a` or `b`. */
export function xor(out: usize, a: usize, b: usize, length: usize): void {
  let i: usize = 0;
  for (; i + 32 <= length; i += 32) {
    v128.store(out + i, v128.xor(v128.load(a + i), v128.load(b + i)));
    v128.store(out + i, v128.xor(v128.load(a + i, 16), v128.load(b + i, 16)), 16);
  }
  for (; i < length; i++) store<u8>(out + i, load<u8>(a + i) ^ load<u8>(b + i));
}

/** out = a ⊕ (block, block, …), for a 16-byte block and a whole number of blocks. */
export function xorBlock(out: usize, a: usize, block: usize, length: usize): void {
  const constant = v128.load(block);
  for (let i: usize = 0; i < length; i += 16) v128.store(out + i, v128.xor(v128.load(a + i), constant));
}

/** Where in x the first byte of y falls, when x is repeated so that both end together. */
function firstOffset(xLength: usize, yLength: usize): usize {
  return (xLength - (yLength % xLength)) % xLength;
}

/** out ⊕= x · y, with x repeated so that it ends where y ends. */
export function multiplyAdd(out: usize, x: usize, y: usize, xLength: usize, yLength: usize): void {
  let from = firstOffset(xLength, yLength);
  for (let j: usize = 0; j < yLength; from = 0) {
    let i = from;
    for (; i + 16 <= xLength; i += 16, j += 16) {
      v128.store(out + j, v128.xor(v128.load(out + j), v128.and(v128.load(x + i), v128.load(y + j))));
    }
    for (; i < xLength; i++, j++) store<u8>(out + j, load<u8>(out + j) ^ (load<u8>(x + i) & load<u8>(y + j)));
  }
}

/** out = x0·y0 ⊕ x0·y1 ⊕ x1·y0, with x repeated so that it ends where y ends. */
export function crossTerms(
  out: usize,
  x0: usize,
  x1: usize,
  y0: usize,
  y1: usize,
  xLength: usize,
  yLength: usize,
): void {
  let from = firstOffset(xLength, yLength);
  for (let j: usize = 0; j < yLength; from = 0) {
    let i = from;
    for (; i + 16 <= xLength; i += 16, j += 16) {
      const y = v128.load(y0 + j);
      const own = v128.and(v128.load(x0 + i), v128.xor(y, v128.load(y1 + j)));
      v128.store(out + j, v128.xor(own, v128.and(v128.load(x1 + i), y)));
    }
    for (; i < xLength; i++, j++) {
      const y = load<u8>(y0 + j);
      store<u8>(out + j, (load<u8>(x0 + i) & (y ^ load<u8>(y1 + j))) ^ (load<u8>(x1 + i) & y));
    }
  }
}

export function copyPlane(to: usize, from: usize, length: usize): void {
  let i: usize = 0;
  for (; i + 32 <= length; i += 32) {
    v128.store(to + i, v128.load(from + i));
    v128.store(to + i, v128.load(from + i, 16), 16);
  }
  for (; i < length; i++) store<u8>(to + i, load<u8>(from + i));
}

/** Deals pairs of planes, of `length` bytes each, into two runs. */
export function unzip(even: usize, odd: usize, planes: usize, pairs: usize, length: usize): void {
  for (let at: usize = 0; at < pairs * length; at += length) {
    copyPlane(even + at, planes + 2 * at, length);
    copyPlane(odd + at, planes + 2 * at + length, length);
  }
}

/** Writes the 32-bit integers first, first + 1, … */
export function countUp(out: usize, first: u32, count: u32): void {
  for (let i: u32 = 0; i < count; i++) store<u32>(out + 4 * i, first + i);
}
