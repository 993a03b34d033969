import { InputError } from "@blindsort/errors";
import { type Forecast, formatDuration, type Job, MAX_CONTRIBUTORS } from "@blindsort/job";
import { cheapestPlan, planJob, totalRows, withSchedule } from "@blindsort/party";
import { checkInquiry, checkSize, type Inquiry, listed, OVERLAP_CHOICES, rowLimit } from "@blindsort/query";
import { COST_COLUMNS } from "@blindsort/report/cost-columns";
import { counted, formatBytes, formatTable } from "@blindsort/report/figures";
import { type Command, Option } from "commander";
import { identify } from "../announce.ts";
import { oneOf, repeated, wholeNumber } from "../arguments.ts";
import { optionalColumns } from "../bench/columns.ts";
import { explain } from "../bench/explain.ts";
import { addGridOptions, type GridFlags, optionName, QUESTION_FLAGS } from "../bench/flags.ts";
import { deal, gridOf, variantsOf } from "../bench/grid.ts";
import { readJobFile } from "../files/job-file.ts";
import { killable } from "../interruption.ts";
import { withExample } from "../options.ts";
import { asJson, print } from "../output.ts";
import { type StudyOption, withStudy } from "../study/with-study.ts";

const MADE_UP = ["bits", "payload", "groups", "hiddenKey"] as const;

type PlanFlags = GridFlags & StudyOption & { job?: string; contributors?: number; explain?: boolean };
type Point = { counts: number[]; question: Inquiry };

export function addPlan(program: Command): void {
  const command = program
    .command("plan")
    .summary("predict rounds, bytes and time")
    .description("Predict what a sort costs without running it, and name the cheapest schedule.")
    .action((given: PlanFlags) => withStudy(given, (flags) => killable(() => plan(withStudyDefaults(flags)))));
  addGridOptions(command, "assume");
  command
    .optionsGroup("Your own rows, in place of made-up ones:")
    .option("--job <file>", "take the parties, the question and other defaults from this job")
    .addOption(
      new Option("--study <file>", "take the columns, the questions and other defaults from this study").conflicts([
        "job",
        ...MADE_UP,
      ]),
    )
    .addOption(
      new Option("--column <name:type>", "declare a column, as in salary:int32; repeatable")
        .argParser(repeated)
        .conflicts([...MADE_UP]),
    )
    .option("--by <column[:desc]>", "sort key; repeatable", repeated)
    .option("--group-by <column>", "ask in each group of this column; repeatable", repeated)
    .option("--interpolate", "quantiles between two rows")
    .option("--fill <column:amount>", "an auction")
    .option("--pad-rows <n>", "every owner shares this many rows", wholeNumber(1))
    .option("--max-rows <n>", "no owner brings more rows", wholeNumber(1))
    .option("--overlap <trim|allow>", "what a study does about tables that overlap", oneOf(OVERLAP_CHOICES))
    .option(
      "--contributors <n>",
      "the rows come in this many sealed files (default: the job's or the study's minimum)",
      wholeNumber(1, MAX_CONTRIBUTORS),
    )
    .optionsGroup("Options:")
    .option("--explain", "also list the operators, each with its rows, rounds, bytes and what it opens");
  withExample(command, "blindsort plan --rows 100000 --parties 2,3 --rtt 40 --bandwidth 100");
}

/** A study has one value where `plan` takes a list, and says who takes part in its own terms. */
function withStudyDefaults(flags: PlanFlags & { party?: string[]; minContributors?: number }): PlanFlags {
  const lists = (["schedule", "optimize", "security", "ot"] as const).flatMap((name) =>
    typeof flags[name] === "string" ? [[name, [flags[name]]]] : [],
  );
  const parties = flags.party?.length === 2 ? [2] : undefined;
  return { parties, contributors: flags.minContributors, ...flags, ...Object.fromEntries(lists) };
}

async function plan(flags: PlanFlags): Promise<void> {
  const points = flags.job === undefined ? gridOf(flags) : await pointsOfJob(flags.job, flags);
  const priced = await Promise.all(
    points.map(async ({ question, counts }) => {
      const owners = ownersOf(question, counts, flags.contributors);
      const { operators, checks, ...own } = await planJob(question, ...owners);
      const best = await cheapestPlan(question, ...owners);
      return { own: { ...own, optimize: question.optimize }, explanation: { operators, checks }, best };
    }),
  );
  if (flags.format === "json") {
    const objects = priced.map(({ own, explanation, best }) => {
      return { ...own, cheapest: best.schedule, ...(flags.explain && explanation) };
    });
    return print(asJson(objects));
  }

  const plans = priced.map(({ own }) => own);
  const table = formatTable(
    [...COST_COLUMNS, ["time", ({ seconds }) => `~${formatDuration(seconds)}`], ...optionalColumns(plans, flags)],
    plans,
  );
  const advice = new Map<string, Forecast>();
  for (const { best } of priced) {
    const job = `${counted(best.rows, "row")} of ${best.rowBits} bits among ${best.parties} parties`;
    if (best.seconds < (advice.get(job)?.seconds ?? Number.POSITIVE_INFINITY)) advice.set(job, best);
  }
  const lines = [...advice].map(([job, { schedule, seconds, phases }]) => {
    return `The cheapest schedule for ${job} is ${schedule}: ~${formatDuration(seconds)}, ${formatBytes(phases.sort.bytes + (phases.group?.bytes ?? 0))}.\n`;
  });
  const explained = flags.explain ? priced.map(({ explanation }) => `${explain(explanation)}\n`) : [];
  return print([...explained, table, "\n", ...lines]);
}

/** Each party's rows and each contributor's. If there are contributors, all rows are theirs. */
function ownersOf(inquiry: Inquiry | Job, counts: number[], asked?: number): [number[], number[]] {
  const least = "parties" in inquiry ? inquiry.minContributors : asked;
  const contributors = asked ?? least ?? 0;
  if (least === undefined && contributors > 0) {
    throw new InputError("This job takes no sealed files. Leave out --contributors.");
  }
  const dealt = contributors > 0 ? deal(totalRows(counts), contributors) : counts;
  if (dealt.some((rows) => rows > rowLimit(inquiry))) {
    throw new InputError(
      `${dealt.length} owners may bring ${dealt.length * rowLimit(inquiry)} rows in all. Lower --rows, or raise --contributors.`,
    );
  }
  const shared = dealt.map((rows) => inquiry.padRows ?? rows);
  checkSize(inquiry, totalRows(shared));
  return contributors > 0 ? [counts.map(() => 0), shared] : [shared, []];
}

/** The job as it is, but for what the options change in its protocol. */
async function pointsOfJob(path: string, flags: PlanFlags): Promise<Point[]> {
  const fixed = (["parties", ...MADE_UP, ...QUESTION_FLAGS] as const)
    .filter((name) => flags[name] !== undefined)
    .map(optionName);
  if (fixed.length > 0) {
    throw new InputError(`A job fixes its parties, columns and question. Leave out ${listed(fixed)}, or --job.`);
  }
  const job = await readJobFile(path);
  identify(job);
  const parties = job.parties.length;
  const variants = variantsOf({ schedule: [job.schedule], optimize: [job.optimize], ...flags }, parties);
  return flags.rows.flatMap((rows) => {
    checkSize(job, rows);
    return variants.map(({ schedule = job.schedule, security = job.security, ot = job.ot, ...variant }) => {
      const question: Inquiry = checkInquiry({
        ...withSchedule(job, schedule),
        ...Object.fromEntries(Object.entries(variant).filter(([, value]) => value !== undefined)),
        security: security === "malicious" ? security : undefined,
        ot: ot === "auto" ? undefined : ot,
      });
      return { question, counts: deal(rows, parties) };
    });
  });
}
