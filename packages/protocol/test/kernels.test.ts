import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bitAt, flipIf, noise, range } from "./clear.ts";
import { expectTwins, GUARD_BYTES, holds, kernels, upTo, workspace } from "./twins.ts";

/** Byte j of x, when x is repeated so that it ends with byte length − 1. */
const repeatedByte = (x, j, length) => x[x.length - 1 - ((length - 1 - j) % x.length)];

function shuffled(label, count) {
  const keys = noise(label, 4 * count);
  return Uint32Array.from(range(count).sort((a, b) => keys.readUInt32LE(4 * a) - keys.readUInt32LE(4 * b)));
}

/** Plans some of the pairs of a few runs, and gives `check` those pairs and the kernels' last three arguments. */
function forRuns(check) {
  const run = fc.tuple(fc.nat(300), fc.nat(300), fc.oneof(upTo(400), fc.constant(128)));
  const cutOff = fc.oneof(fc.constant(0), fc.nat(500));
  holds([fc.array(run, { minLength: 1, maxLength: 4 }), cutOff, cutOff, fc.nat(3)], (runs, before, after, planes) => {
    const all = runs.flatMap(([low, high, length]) => range(length).map((j) => [low + j, high + j]));
    const first = before % all.length;
    const pairs = all.slice(first, Math.max(first + 1, all.length - after));
    workspace.scopeSync(() => {
      const lists = range(3).map((index) => workspace.copyOf(Uint32Array.from(runs, (numbers) => numbers[index])));
      const plan = workspace.allocate(144 * runs.length).address;
      const touched = kernels.planRuns(plan, ...lists.map(({ address }) => address), first, pairs.length);
      check({ pairs, planes, stride: Math.ceil(pairs.length / 8), planned: [plan, touched, pairs.length] });
    });
  });
}

const TWINS = {
  planRuns() {
    holds([fc.array(upTo(5), { minLength: 1, maxLength: 6 }), fc.nat(), fc.nat()], (lengths, from, count) => {
      const runOfPair = lengths.flatMap((length, run) => Array(length).fill(run));
      const first = from % runOfPair.length;
      const chosen = runOfPair.slice(first, first + 1 + (count % 9));
      workspace.scopeSync(() => {
        const list = workspace.copyOf(Uint32Array.from(lengths)).address;
        const plan = workspace.allocate(144 * lengths.length).address;
        expect(kernels.planRuns(plan, list, list, list, first, chosen.length)).toBe(new Set(chosen).size);
      });
    });
  },

  addRuns() {
    forRuns(({ pairs, planes, stride, planned }) =>
      expectTwins(
        [planes * stride, planes * 89],
        (packed, table) => kernels.addRuns(packed, table, 89, planes, ...planned),
        (packed, table) => {
          for (const plane of range(planes)) {
            pairs.forEach((pair, lane) => {
              for (const at of pair) flipIf(table, 8 * 89 * plane + at, bitAt(packed, 8 * stride * plane + lane));
            });
          }
        },
      ),
    );
  },

  packRuns() {
    forRuns(({ pairs, planes, stride, planned }) => {
      const length = planes === 0 ? 0 : (planes - 1) * stride + 16 * Math.ceil(stride / 16);
      expectTwins(
        [length, length, planes * 89],
        (lower, difference, table) => kernels.packRuns(lower, difference, table, 89, planes, ...planned),
        (lower, difference, table) => {
          for (const output of [lower, difference]) output.fill(0);
          for (const plane of range(planes)) {
            pairs.forEach((pair, lane) => {
              const [low, high] = pair.map((at) => bitAt(table, 8 * 89 * plane + at));
              flipIf(lower, 8 * stride * plane + lane, low);
              flipIf(difference, 8 * stride * plane + lane, low ^ high);
            });
          }
        },
      );
    });
  },

  addField() {
    holds([upTo(2), fc.nat(70), fc.nat(70), fc.nat(400), fc.nat(3)], (parts, bit, sourceBit, bits, count) => {
      const [rowBytes, sourceBytes] = [bit, sourceBit].map((first) => 4 * parts * Math.ceil((first + bits) / 32));
      expectTwins(
        [count * rowBytes, count * sourceBytes],
        (rows, source) => kernels.addField(rows, rowBytes, bit, source, sourceBytes, sourceBit, bits, count, 4 * parts),
        (rows, source) => {
          for (const row of range(count)) {
            for (const part of range(parts)) {
              const place = (bytes, b) => 8 * bytes * row + 32 * (parts * (b >> 5) + part) + (b & 31);
              for (const b of range(bits)) {
                flipIf(rows, place(rowBytes, bit + b), bitAt(source, place(sourceBytes, sourceBit + b)));
              }
            }
          }
        },
      );
    });
  },

  xor() {
    for (const length of range(100)) {
      const twin = (out, a, b) => out.set(a.map((byte, i) => byte ^ b[i]));
      expectTwins([length, length, length], (out, a, b) => kernels.xor(out, a, b, length), twin);
      expectTwins(
        [length, length],
        (a, b) => kernels.xor(a, a, b, length),
        (a, b) => twin(a, a, b),
      );
    }
  },

  xorBlock() {
    for (const length of [0, 16, 48, 1040]) {
      expectTwins(
        [length, length, 16],
        (out, a, block) => kernels.xorBlock(out, a, block, length),
        (out, a, block) => out.set(a.map((byte, i) => byte ^ block[i % 16])),
      );
    }
  },

  multiplyAdd: () =>
    holds([upTo(70), upTo(200)], (xLength, length) =>
      expectTwins(
        [length, xLength, length],
        (out, x, y) => kernels.multiplyAdd(out, x, y, xLength, length),
        (out, x, y) => out.set(out.map((byte, j) => byte ^ (repeatedByte(x, j, length) & y[j]))),
      ),
    ),

  crossTerms: () =>
    holds([upTo(70), upTo(200)], (xLength, length) =>
      expectTwins(
        [length, xLength, xLength, length, length],
        (...addresses) => kernels.crossTerms(...addresses, xLength, length),
        (out, x0, x1, y0, y1) => {
          for (const j of range(length)) {
            const [a0, a1] = [repeatedByte(x0, j, length), repeatedByte(x1, j, length)];
            out[j] = (a0 & y0[j]) ^ (a0 & y1[j]) ^ (a1 & y0[j]);
          }
        },
      ),
    ),

  unzip: () =>
    holds([fc.nat(5), upTo(70)], (pairs, length) =>
      expectTwins(
        [pairs * length, pairs * length, 2 * pairs * length],
        (even, odd, planes) => kernels.unzip(even, odd, planes, pairs, length),
        (even, odd, planes) => {
          for (const j of range(2 * pairs))
            planes.copy([even, odd][j % 2], (j >> 1) * length, j * length, (j + 1) * length);
        },
      ),
    ),

  countUp: () =>
    holds([fc.nat(2 ** 24), fc.nat(40)], (first, count) =>
      expectTwins(
        [4 * count],
        (out) => kernels.countUp(out, first, count),
        (out) => {
          for (const i of range(count)) out.writeUInt32LE(first + i, 4 * i);
        },
      ),
    ),

  foldLeaves() {
    for (const length of [16, 48, 272]) {
      expectTwins(
        [length, 4 * length, 16 * length],
        (sum, columns, leaves) => kernels.foldLeaves(sum, columns, leaves, length),
        (sum, columns, leaves) => {
          const fold = (xs, i) => xs.reduce((total, x) => total ^ leaves[x * length + i], 0);
          for (const i of range(length)) {
            sum[i] = fold(range(16), i);
            for (const b of range(4))
              columns[b * length + i] = fold(
                range(16).filter((x) => (x >> b) & 1),
                i,
              );
          }
        },
      );
    }
  },

  permuteStrip: () =>
    holds([fc.nat(40), fc.nat(3), upTo(8), fc.nat(3)], (count, ...words) => {
      const [before, width, after] = words.map((length) => 4 * length);
      const rowBytes = before + width + after;
      const sources = shuffled(words, count);
      workspace.scopeSync(() => {
        const spare = workspace.allocate(count * width + GUARD_BYTES).clear();
        expectTwins(
          [count * rowBytes, sources],
          (rows, list) => kernels.permuteStrip(rows + before, rowBytes, width, list, count, spare.address),
          (rows) => {
            const old = Buffer.from(rows);
            for (const [row, source] of sources.entries()) {
              old.copy(rows, row * rowBytes + before, source * rowBytes + before, source * rowBytes + before + width);
            }
          },
        );
        expect(spare.slice(count * width).bytes.some(Boolean)).toBe(false);
      });
    }),

  gather: () =>
    forTables(({ parts, rowBytes, lanes, from, to, stride, mated, planeBuffers, eachBit }) => {
      const all = shuffled(to, 2 * lanes + 3);
      const lists = [all.slice(0, lanes), all.slice(lanes, 2 * lanes)];
      expectTwins(
        [all.length * rowBytes, ...lists, ...planeBuffers],
        (rows, list, mates, first, second = 0) =>
          kernels.gather(rows, rowBytes, list, mated * mates, lanes, from, to, first, second, stride),
        (rows, _list, _mates, ...planes) => {
          for (const part of range(parts)) {
            for (const j of range(to - from)) planes[part].fill(0, j * stride, j * stride + Math.ceil(lanes / 8));
          }
          for (const list of lists.slice(0, 1 + mated)) {
            eachBit(list, (part, inRows, inPlanes) => flipIf(planes[part], inPlanes, bitAt(rows, inRows)));
          }
        },
      );
    }),

  scatter: () =>
    forTables(({ rowBytes, lanes, from, to, stride, mated, planeBuffers, eachBit }) => {
      const all = shuffled(to, 2 * lanes + 3);
      const lists = [all.slice(0, lanes), all.slice(lanes, 2 * lanes)];
      expectTwins(
        [all.length * rowBytes, ...lists, ...planeBuffers],
        (rows, list, mates, first, second = 0) =>
          kernels.scatter(rows, rowBytes, list, mated * mates, lanes, from, to, first, second, stride),
        (rows, _list, _mates, ...planes) => {
          for (const list of lists.slice(0, 1 + mated)) {
            eachBit(list, (part, inRows, inPlanes) => flipIf(rows, inRows, bitAt(planes[part], inPlanes)));
          }
        },
      );
    }),
};

/** Tables with one part or two, whose 32-bit words alternate, and lane counts on both sides of each boundary. */
function forTables(check) {
  for (const lanes of [1, 7, 8, 9, 127, 128, 129, 4096, 4233]) {
    for (const [parts, words] of [
      [1, 1],
      [1, 3],
      [1, 2],
      [2, 1],
      [2, 3],
      // Wider than one strip.
      ...(lanes <= 129
        ? [
            [1, 67],
            [2, 34],
          ]
        : []),
    ]) {
      const ends = [...noise([lanes, parts, words], 2)].map((byte) => byte % (32 * words));
      const [from, to] = lanes % 4 === 1 ? [0, 32 * words] : [Math.min(...ends), Math.max(...ends) + 1];
      const [rowBytes, stride] = [4 * parts * words, Math.ceil(lanes / 8) + (lanes % 3)];
      const eachBit = (positions, visit) => {
        for (let part = 0; part < parts; part++) {
          for (let bit = from; bit < to; bit++) {
            const inRow = 32 * (parts * (bit >> 5) + part) + (bit & 31);
            for (let lane = 0; lane < lanes; lane++) {
              visit(part, 8 * rowBytes * positions[lane] + inRow, 8 * stride * (bit - from) + lane);
            }
          }
        }
      };
      const planeBuffers = range(parts).fill((to - from) * stride);
      for (const mated of [0, 1]) check({ parts, rowBytes, lanes, from, to, stride, mated, planeBuffers, eachBit });
    }
  }
}

describe("kernels", () => {
  for (const [name, check] of Object.entries(TWINS)) test(`${name} equals its twin, and writes nothing else`, check);

  test("every kernel has a twin", () => {
    const exported = Object.keys(kernels).filter((name) => !["memory", "heapStart"].includes(name));
    const files = readdirSync(import.meta.dirname, { recursive: true }).filter((file) => file.endsWith(".ts"));
    const tests = files.map((file) => readFileSync(join(import.meta.dirname, file), "utf8")).join("");
    expect(exported.filter((name) => !(name in TWINS || tests.includes(`kernels.${name}(`)))).toEqual([]);
  });
});
