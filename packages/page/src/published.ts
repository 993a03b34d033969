// What a job will publish, and who could see what, for someone who has never heard of a party or a quantile. Each
// sentence is short, and none promises more than the exact account in `job/src/disclosure.ts`.

import { type Job, ORCHESTRATOR, queryOf, receiversOf } from "@blindsort/job";
import { type Cell, cellsOf, isStudy, type Measure, type Output, overlapping, rankedOutput } from "@blindsort/query";
import { labelOf } from "./fields.ts";
import { listed } from "./wording.ts";

export const nameOf = (name: string): string => (name === ORCHESTRATOR ? "the organiser" : name);
export const partiesOf = (job: Job): string => listed(job.parties.map(({ name }) => name));
/** The tables that go to someone other than the rows' owners. */
export const tablesOf = (job: Job): Output[] => queryOf(job).outputs.filter(({ pick }) => pick.kind !== "ranks");
export const percent = (quantile: string): string => `${Number((100 * Number(quantile)).toPrecision(12))}%`;

const shown = (job: Job, cells: readonly Cell[]): string =>
  listed(cells.map((cell) => ("owner" in cell ? "sender's name" : `“${labelOf(job, cell.column.name)}”`)));

export function whatIsPublished(job: Job): string {
  const tables = tablesOf(job);
  const ranked = rankedOutput(queryOf(job));
  const yours = ranked && `Each participant learns ${describeTable(job, ranked)}.`;
  if (tables.length === 0) return `No joint table is made. ${yours}`;
  const who = listed(
    receiversOf(job).map((name, at) => (at === 0 && name === ORCHESTRATOR ? "The organiser" : nameOf(name))),
  );
  const kinds = listed([...new Set(tables.flatMap(kindsIn))]);
  const what = tables.length === 1 ? describeTable(job, tables[0]) : `${tables.length} tables of ${kinds}`;
  return `${who} will get, and may publish, ${what}.${yours ? ` ${yours}` : ""}`;
}

const MEASURE_KINDS: Record<Measure["kind"], string> = {
  count: "counts",
  owners: "counts",
  sum: "totals",
  mean: "averages",
};
const PICK_KINDS: Record<Output["pick"]["kind"], string[]> = {
  none: [],
  ranks: [],
  every: ["every row"],
  top: ["single rows"],
  at: ["single rows"],
  quantiles: ["values of single rows, like the middle one"],
  interpolated: ["values at set points, like the middle"],
  fill: ["winning offers"],
};

function kindsIn({ measures, pick }: Output): string[] {
  const named = cellsOf(pick).some((cell) => "owner" in cell) ? ["senders' names"] : [];
  return [...measures.map(({ kind }) => MEASURE_KINDS[kind]), ...PICK_KINDS[pick.kind], ...named];
}

export function describeTable(job: Job, output: Output): string {
  const { groups, measures, pick } = output;
  if (pick.kind === "ranks") {
    const among = groups.length > 0 ? `those with the same ${shown(job, groups)}` : "everyone's";
    return `how its own rows rank by ${keysOf(job, output)} among ${among}${measures.length > 0 ? ", and out of how many" : ""}`;
  }
  const parts = [...measures.map((measure) => describeMeasure(job, measure)), ...describePick(job, output)];
  return listed(parts) + (groups.length > 0 ? `, for each ${shown(job, groups)}` : "");
}

function describeMeasure(job: Job, measure: Measure): string {
  switch (measure.kind) {
    case "count":
      return "the number of rows";
    case "owners":
      return "the number of participants";
    case "sum":
      return `the total ${shown(job, [measure.field])}`;
    case "mean":
      return `the average ${shown(job, [measure.field])}`;
  }
}

const keysOf = (job: Job, { order }: Output): string =>
  shown(
    job,
    order.map(({ field }) => field),
  );

/** The end of the order that comes first, and the other. */
function endsOf({ order: [{ field, descending }] }: Output): string[] {
  const { kind } = field.column.type;
  const isTime = kind === "date" || kind === "timestamp";
  const ends = isTime
    ? ["earliest", "latest"]
    : kind === "text" || kind === "choice"
      ? ["first", "last"]
      : ["lowest", "highest"];
  return descending ? ends.reverse() : ends;
}

function describePick(job: Job, output: Output): string[] {
  const { pick, order } = output;
  if (pick.kind === "none" || pick.kind === "ranks") return [];
  const [first, last] = endsOf(output);
  const key = keysOf(job, output);
  const the = (cells: readonly Cell[]): string => (cells.length > 0 ? `the ${shown(job, cells)}` : "no cell");
  const points = (quantiles: string[]): string =>
    `${listed(quantiles.map(percent))} of the way down the list, from ${first} to ${last}`;
  switch (pick.kind) {
    case "every":
      return [`${the(pick.cells)} of every row, in order of ${key}`];
    case "top":
      return [`${the(pick.cells)} of the ${pick.count === 1 ? "row" : `${pick.count} rows`} with the ${first} ${key}`];
    case "at":
      return pick.places.map(({ position, shown }) => {
        return `${the(shown)} of the row ${position === 1 ? "with" : `in place ${position} from`} the ${first} ${key}`;
      });
    case "quantiles": {
      const showsKey = pick.cells.length === 1 && order.length === 1 && pick.cells[0] === order[0].field;
      const rows =
        pick.quantiles.join() === "0.5"
          ? "middle row"
          : `${pick.quantiles.length === 1 ? "row" : "rows"} ${points(pick.quantiles)}`;
      return [`${the(pick.cells)} of the ${rows}${showsKey ? "" : ` by ${key}`}`];
    }
    case "interpolated":
      return [pick.quantiles.join() === "0.5" ? `the middle ${key}` : `the ${key} ${points(pick.quantiles)}`];
    case "fill":
      return [
        `each winner's name, the ${shown(job, [pick.quantity])} that it gets, and the last ${key} to be accepted`,
      ];
  }
}

/** Only what holds for every table is promised. With K owners needed, K − 1 liars can single out the last. */
export function whatIsWithheld(job: Job): string {
  const { outputs } = queryOf(job);
  const [owners, rows] = (["owners", "rows"] as const).map((kind) =>
    Math.min(...outputs.map(({ minimums }) => minimums[kind])),
  );
  if (owners === 1 && rows === 1) return "Others could learn more about your rows by sending false ones.";
  const few = owners > 1 ? `${owners} participants` : `${rows} rows`;
  const liars = owners > 2 ? `${owners - 1} participants, real or made up,` : "one participant";
  const subtracts = isStudy(job) && job.overlap !== "trim" && overlapping(job.questions).length > 0;
  const grouped = outputs.some(({ groups }) => groups.length > 0);
  const rule = grouped ? `Groups with fewer than ${few} are not shown` : `Nothing is shown with fewer than ${few}`;
  return (
    `${rule}, but ${liars} could use false rows to work out yours.` +
    (subtracts ? " Comparing the tables can also give a small group away." : "")
  );
}

/** Whether each party really holds its own key is more than a page can know. */
export function whoCanSee(job: Job): string {
  const together = job.parties.length === 2 ? "both together" : "any two";
  const cheats = job.security === "malicious" ? "" : " A key holder that cheats could learn about them too.";
  const label = job.padRows === undefined ? "your name and your number of rows" : "your name";
  return (
    `Your rows are locked on this device. There is a key each for ${partiesOf(job)}: one opens nothing, but ` +
    `${together} open your rows.${cheats} Anyone who holds the locked file sees ${label}.`
  );
}

export function explainRanks(job: Job): string {
  const ranked = rankedOutput(queryOf(job));
  if (!ranked) return "";
  const { groups, minimums, measures } = ranked;
  const among =
    groups.length > 0 ? ` among everyone's rows with the same ${shown(job, groups)}` : " of everyone's rows";
  const withholds = minimums.rows > 1 || minimums.owners > 1 || minimums.share !== undefined;
  return [
    `Rank 1 is the ${endsOf(ranked)[0]} ${keysOf(job, ranked)}${among}.`,
    measures.length > 0 ? "The count says out of how many." : "",
    withholds ? "A rank is empty where too few took part to show it." : "",
  ]
    .join(" ")
    .trim();
}
