// The grid of jobs that `bench` runs and `plan` prices.

import {
  checkEngine,
  checkSize,
  type Inquiry,
  type JobOptions,
  makeInquiry,
  type Question,
  requestColumns,
} from "@blindsort/query";
import { DEFAULT_SCHEDULE } from "@blindsort/schedule";
import { type GridFlags, QUESTION_FLAGS } from "./flags.ts";
import { askOf, type MadeUpColumn, madeUpColumns } from "./made-up.ts";

export interface GridPoint {
  /** Each party's number of rows. */
  counts: number[];
  columns: MadeUpColumn[];
  options: JobOptions;
  question: Inquiry & Question;
}

/** Every combination. All are checked first, so a bad one is refused before any has run. */
export function gridOf(flags: GridFlags): GridPoint[] {
  const { parties = [3], bits = [32], payload = [0] } = flags;
  const shapes = bits.flatMap((keyBits) => payload.map((payloadBytes) => ({ keyBits, payloadBytes })));
  return parties.flatMap((partyCount) =>
    shapes.flatMap((shape) =>
      flags.rows.flatMap((rows) => {
        const columns = flags.column ? [] : madeUpColumns(flags, rows, shape);
        const asked = flags.column ? questionFlags(flags) : askOf(questionFlags(flags), columns, flags.hiddenKey);
        return variantsOf(flags, partyCount).map((variant) => {
          const options = { ...variant, ...asked };
          const where = flags.column ? "the declared columns" : "the made-up rows";
          const question = makeInquiry(options, requestColumns(options).declared, where) as Inquiry & Question;
          checkSize(question, rows);
          return { counts: deal(rows, partyCount), columns, options, question };
        });
      }),
    ),
  );
}

/** The flags that say what is asked, and were given. */
function questionFlags(flags: GridFlags): JobOptions {
  return Object.fromEntries(QUESTION_FLAGS.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]])));
}

/**
 * Each schedule with each circuit, security and kind of OT. An option that suits only some entries of another list
 * applies to those alone: the paper's to its schedule, `malicious` to three parties, and `--ot` to two.
 */
export function variantsOf(flags: GridFlags, parties: number): JobOptions[] {
  const { schedule: schedules = [DEFAULT_SCHEDULE], optimize: goals = ["auto"], repetitions, cleanup } = flags;
  const { rtt, bandwidth, seed } = flags;
  const both = new Set(flags.parties).size === 2;
  const levels = (both && parties === 2 ? undefined : flags.security) ?? [undefined];
  const kinds = (both && parties === 3 ? undefined : flags.ot) ?? [undefined];
  const engines = levels.flatMap((security) => kinds.map((ot) => ({ security, ot })));
  for (const engine of engines) checkEngine(engine, parties);
  return schedules.flatMap((schedule) => {
    const applies = schedule === "shellsort-paper" || !schedules.includes("shellsort-paper");
    const common = { schedule, rtt, bandwidth, seed, ...(applies && { repetitions, cleanup }) };
    return goals.flatMap((optimize) => engines.map((engine) => ({ ...common, optimize, ...engine })));
  });
}

/** Row counts that are as equal as can be. */
export function deal(rows: number, parties: number): number[] {
  return Array.from({ length: parties }, (_, party) => Math.floor((rows + parties - 1 - party) / parties));
}
