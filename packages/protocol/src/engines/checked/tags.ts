// Checks one pass of a shuffle. This padded tag is this project's own; docs/protocol.md has the argument.
//
// Each row ends in a random pad. Once the rows have moved, a coin gives a weight for each bit of a row, and a row's tag
// is its pad plus the weights of its set bits. The insiders see the old and the new tags, which the pads make uniform.
// Every pass is checked by itself: else a cheater could add an error in one pass and take it out at a guessed place in
// a later one, and so learn where a row went.

import { CheckError } from "../../channel.ts";
import { batches } from "../../shares/batches.ts";
import { KeyStream } from "../../shares/keystream.ts";
import { transposePlanes, transposeRows } from "../../shares/planes.ts";
import type { Region } from "../../shares/workspace.ts";
import type { Engine, Guard, Move } from "../engine.ts";
import { COIN_BYTES, FIELD_BITS, SCALAR_BYTES, TAG_BYTES } from "./parameters.ts";
import { pack } from "./scalars.ts";

/** Rows are bit-sliced about this many bytes at a time, in multiples of the 256 lanes that the kernel takes. */
const CHUNK_BYTES = 512 * 1024;
const LANES = 256;

export async function taggedMove(
  engine: Engine & Guard,
  { parts, count, insiders, sources, run }: Move,
): Promise<void> {
  const { workspace, seat } = engine;
  const stride = parts[0].length / count;
  const pads = engine.random(8 * TAG_BYTES, count).parts;
  const before = parts.map((part, held) => {
    const { address, length } = part;
    workspace.kernels.spreadRows(address + stride - TAG_BYTES, stride, pads[held].address, count);
    return workspace.allocate(length).set(part);
  });

  await run();

  // The gate of this opening holds the coin back until both insiders have their messages.
  const coin = (await engine.open(engine.random(COIN_BYTES, 8).parts, { parties: [0, 1, 2] })) as Region;
  const weights = drawWeights(coin, stride);
  const length = count * TAG_BYTES;
  const tags = parts.map((part, held) => {
    const both = workspace.allocate(2 * length);
    tagRows(both.slice(0, length), before[held], weights);
    tagRows(both.slice(length), part, weights);
    return both;
  });

  const opened = await engine.open(tags, { parties: insiders });
  if (!opened || !sources) return;
  const expected = workspace.allocate(length);
  workspace.kernels.pickRows(expected.address, opened.address, TAG_BYTES, sources.address, count);
  if (Buffer.compare(expected.bytes, opened.slice(length).bytes) !== 0) {
    throw new CheckError(seat.peers, "a row was changed in a shuffle");
  }
}

/** A scalar for each bit of a row, and zeros up to a multiple of 64. The pad's weights are t⁰ to t⁴⁷. */
function drawWeights(coin: Region, stride: number): Region {
  const stream = new KeyStream(coin.bytes);
  const weights = coin.workspace.allocate(64 * Math.ceil(stride / 8) * SCALAR_BYTES).clear();
  const { length } = stream.fill(weights.slice(0, 8 * (stride - TAG_BYTES) * SCALAR_BYTES));
  weights.bytes.set(pack(Array.from({ length: FIELD_BITS }, (_, bit) => 1n << BigInt(bit))), length);
  return weights;
}

/** Local, since a tag is linear in its row. */
function tagRows(tags: Region, rows: Region, weights: Region): void {
  const { workspace } = rows;
  const total = tags.length / TAG_BYTES;
  const [rowBytes, bits] = [rows.length / total, weights.length / SCALAR_BYTES];
  for (const { first, count } of batches(total, LANES * Math.ceil(CHUNK_BYTES / (LANES * rowBytes)))) {
    workspace.scopeSync(() => {
      const lanes = LANES * Math.ceil(count / LANES);
      const [planes, sums] = [bits, FIELD_BITS].map((height) => workspace.allocate((height * lanes) / 8).clear());
      transposeRows(rows.slice(first * rowBytes, count * rowBytes), count, 8 * rowBytes, planes, lanes / 8);
      workspace.kernels.weighPlanes(sums.address, planes.address, bits, lanes / 8, weights.address);
      const padded = workspace.allocate(lanes * TAG_BYTES);
      transposePlanes(sums, lanes, padded);
      tags.slice(first * TAG_BYTES, count * TAG_BYTES).set(padded.slice(0, count * TAG_BYTES));
    });
  }
}
