// All parties of a run, in one process.

import { collectCells, revealCells, SharedRows, shareRows, startEngine } from "../src/index.ts";
import { Positions } from "../src/shares/shared-rows.ts";
import { constant } from "../src/steps/input.ts";
import { secureSort } from "../src/steps/sort.ts";
import { deal, fromPlainRows, fromPlanes, range, toPlainRows, toPlanes, xor } from "./clear.ts";
import { Network, READER } from "./network.ts";
import { planOf } from "./plans.ts";

const SOILED_BYTES = 256 * 1024;

export class World {
  /** `options` are those of `startEngine`, or a function that starts an engine. */
  static async start(parties, options) {
    const start = typeof options === "function" ? options : (seat) => startEngine(seat, options);
    const network = new Network(parties);
    const engines = await network.run(network.seats.map((seat) => () => start(seat)));
    return new World(network, engines);
  }

  constructor(network, engines) {
    this.network = network;
    this.engines = engines;
    this.setup = network.messages;
    for (const engine of engines) labelMessages(engine, network);
  }

  /** Every party runs `work`, and all memory is freed afterwards. Returns their results, then the reader's. */
  run(work, reader) {
    return this.network.run([...this.#tasks(work), ...(reader ? [reader] : [])]);
  }

  settle(work, reader) {
    return this.network.settle([...this.#tasks(work), ...(reader ? [reader] : [])]);
  }

  /** The value in each lane of the bits that `compute` returns, unused lanes of the last byte included. */
  async open(compute) {
    const shares = await this.run(async (engine) => {
      const bits = await compute(engine);
      await engine.guard?.gate();
      const share = engine.guard ? bits.parts[0] : await engine.release(bits);
      return { lanes: bits.lanes, bytes: Buffer.from(share.bytes) };
    });
    return fromPlanes(xor(...shares.map(({ bytes }) => bytes)), shares[0].lanes);
  }

  /** What the reader collects from the table that `compute` returns. By default that is all of it. */
  async reveal({ count, bits, positions = range(count), fields = [{ offset: 0, bits }] }, compute) {
    const { network, engines } = this;
    const links = engines.map((_, party) => network.channel(READER, party));
    const width = fields.reduce((sum, field) => sum + field.bits, 0);
    const results = await this.run(
      async (engine) => {
        const reader = network.channel(engine.seat.self, READER);
        await revealCells(engine, await compute(engine), Uint32Array.from(positions), fields, { reader, parties: [] });
      },
      () => collectCells(links, positions.length, width, engines[0].guard ? "malicious" : "semi-honest"),
    );
    return fromPlainRows(results.at(-1));
  }

  /** Shares, sorts and reveals whole rows. `counts` says how many each party owns. */
  sort(values, bits, { counts, observer, ...plan } = {}) {
    return this.reveal({ count: values.length, bits }, async (engine) =>
      sortTable(engine, await shareTable(engine, values, bits, counts), plan, observer),
    );
  }

  /** Free memory is soiled first, so that whatever reads it unwritten gives a wrong or a biased result. */
  #tasks(work) {
    return this.engines.map((engine) => () => {
      const { workspace } = engine;
      workspace.scopeSync(() => workspace.allocate(SOILED_BYTES).bytes.fill(0xa5));
      return workspace.scope(async () => work(engine));
    });
  }
}

/** A message's kind is the engine method that sent it, or "direct" if none did. */
function labelMessages(engine, network) {
  for (const [name, kind] of Object.entries({
    share: "share",
    prepare: "prepare",
    andAll: "and",
    release: "release",
  })) {
    const method = engine[name].bind(engine);
    engine[name] = async (...operands) => {
      network.kinds[engine.seat.self] = kind;
      const result = await method(...operands);
      network.kinds[engine.seat.self] = "direct";
      return result;
    };
  }
}

export async function shareTable(engine, values, bits, counts = deal(values.length, engine.parties)) {
  const { self } = engine.seat;
  const first = counts.slice(0, self).reduce((sum, count) => sum + count, 0);
  const table = new SharedRows(engine, values.length, bits);
  await shareRows(engine, table, toPlainRows(values.slice(first, first + counts[self]), bits), counts);
  return table;
}

export function planesOf({ workspace }, table) {
  return table.gather(Positions.range(workspace, 0, table.count));
}

export async function sharePlanes(engine, values, bits) {
  return planesOf(engine, await shareTable(engine, values, bits));
}

/** Only the first party reports to `observer`. */
export async function sortTable(engine, table, plan = {}, observer = {}) {
  const deaf = { onStep() {}, onAttempt() {}, onLayer() {} };
  await secureSort(engine, table, planOf(table, plan), engine.seat.self === 0 ? { ...deaf, ...observer } : deaf);
  return table;
}

/** A table whose rows hold their positions in `field`, made without a message. */
export function numbered(engine, count, bits, field) {
  const { workspace } = engine;
  const rows = new SharedRows(engine, count, bits);
  const planes = workspace.copyOf(toPlanes(range(count).map(BigInt), field.bits));
  rows.add(Positions.range(workspace, 0, count), constant(engine, planes, count), field.offset);
  return rows;
}
