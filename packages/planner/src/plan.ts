// A plan is a list of operators over shared tables. A party runs it, and `plan` prices the same list.

import type {
  Bill,
  Column,
  Cost,
  Pass,
  PlainRows,
  Receivers,
  SharedRows,
  Sort,
  SortObserver,
  Store,
  Table,
  Tariff,
  Traffic,
} from "@blindsort/protocol";
import { TIMINGS } from "@blindsort/protocol";
import type { Method, Output, Security } from "@blindsort/query";

/** What the stats charge a cost to. */
export type Step = "setup" | "share" | "sort" | "verify" | "reveal" | "group" | "shuffle";

export interface Charge extends Cost {
  step: Step;
}

export interface Operator {
  name: string;
  /** What it computes in this plan, in a few words. */
  computes: string;
  rows: number;
  /** Whatever leaves the shares here, and who sees it. */
  opens?: string;
  step: Step;
  /** They are all zeros when it starts. */
  makes: Table[];
  sort?: Sort;
  run(party: Party): Promise<void>;
  /** For one attempt. It leaves nothing on the bill but the stock of OTs. */
  price(bill: Bill): Promise<Charge[]>;
}

/** Operators whose tables are freed after the last of them. In a study, it says which questions they serve. */
export interface Scope {
  questions: string[];
  parts: (Operator | Scope)[];
}

/** All that is public about a run, but for its query. */
export interface Setting {
  method: Method;
  /** The parties, then the contributors. The joint table has their rows in that order. */
  owners: readonly { name: string; rows: number }[];
  parties: number;
  /** Whether the orchestrator receives the result, and which of the parties do. */
  receivers: { reader: boolean; parties: readonly number[] };
}

/** What a party lends to the operators. */
export interface Party {
  store: Store;
  ledger: SortObserver & { enter(step: Step): void; startSort(): void };
  own: PlainRows;
  /** XORs its parts of the contributors' rows into the table. */
  enterSealed(table: SharedRows, firstRow: number): void;
  receivers: Receivers;
  /** Awaited before any part of a result is opened. */
  beforeReveal(): Promise<void>;
  takeRecords(output: Output, records: PlainRows): void;
  /** `all` has every row's rank, so that the party can mask the contributors' for their replies. */
  takeRanks(own: PlainRows, all: SharedRows, firstSealed: number): Promise<void>;
}

/** Where a column's bits lie after an operator has moved its rows. */
export type Moved = (column: Column) => Column;

export class Plan {
  readonly setting: Setting;
  readonly rows: number;
  readonly security: Security;
  readonly tariff: Tariff;
  readonly root: Scope = { questions: [], parts: [] };
  /** In the order in which they run. */
  readonly operators: (Operator & Pick<Scope, "questions">)[] = [];
  /** What goes to the receivers, in that order. */
  readonly revealed: Output[] = [];
  #open: Scope = this.root;

  constructor(setting: Setting) {
    const { method, owners, parties } = setting;
    this.setting = setting;
    this.rows = totalRows(owners.map(({ rows }) => rows));
    this.security = method.security ?? "semi-honest";
    const link = { rttMs: method.rtt, bandwidthMbit: method.bandwidth };
    this.tariff = { parties, link, ot: method.ot, security: this.security };
  }

  add(operator: Operator): void {
    this.#open.parts.push(operator);
    this.operators.push({ ...operator, questions: this.#open.questions });
  }

  /** Adds an operator that is nothing but passes. */
  addPasses(facts: Omit<Operator, "run" | "price">, passes: () => Iterable<Pass>): void {
    this.add({
      ...facts,
      async run({ store }) {
        for (const pass of passes()) await pass.run(store);
      },
      price: async (bill) => {
        for (const pass of passes()) await pass.bill(bill, this.setting.parties);
        return [{ step: facts.step, ...bill.take() }];
      },
    });
  }

  scope(outputs: readonly Output[], addOperators: () => void): void {
    const outer = this.#open;
    this.#open = { questions: outputs.flatMap(({ name }) => name ?? []), parts: [] };
    outer.parts.push(this.#open);
    addOperators();
    this.#open = outer;
  }

  /** For messages that no bill counts. At most two parties send them at once. */
  charge(step: Step, { rounds, bytes }: Traffic): Charge {
    const { rtt, bandwidth } = this.setting.method;
    const waiting = (rounds * rtt) / 2000 + (bandwidth ? (4 * bytes) / (bandwidth * 1e6) : 0);
    return { step, rounds, bytes, seconds: waiting + bytes * TIMINGS.perMovedByte };
  }
}

export function totalRows(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Columns as one number, in which the first is the most significant. A bit that comes twice counts where it is first. */
export function stack(...columns: Column[]): Column {
  return [...new Set(columns.flatMap((column) => column.toReversed()))].reverse();
}

/** Says that the bits of `from` now lie in `to`. Any other bit has not moved with them, and cannot be asked for. */
export function movedTo(from: Column, to: Column): Moved {
  const places = new Map(from.map((place, index) => [place, to[index]]));
  return (column) =>
    column.map((place) => {
      const moved = places.get(place);
      if (!moved) throw new RangeError("A column was left behind when its rows moved");
      return moved;
    });
}

export async function runPlan({ root }: Plan, party: Party): Promise<void> {
  const run = async ({ parts }: Scope): Promise<void> => {
    for (const part of parts) {
      if ("parts" in part) {
        await party.store.scope(() => run(part));
        continue;
      }
      party.ledger.enter(part.step);
      for (const table of part.makes) party.store.make(table);
      await part.run(party);
    }
  };
  await run(root);
}
