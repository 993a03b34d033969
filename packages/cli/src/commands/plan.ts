import { InputError } from "@blindsort/errors";
import { checkQuestion, checkSize, formatDuration, listed, type Plan, type Question } from "@blindsort/job";
import { cheapestPlan, planJob, withSchedule } from "@blindsort/party";
import { COST_COLUMNS } from "@blindsort/report/cost-columns";
import { counted, formatBytes, formatTable } from "@blindsort/report/figures";
import { type Command, Option } from "commander";
import { identify } from "../announce.ts";
import { repeated } from "../arguments.ts";
import { optionalColumns } from "../bench/columns.ts";
import { addGridOptions, type GridFlags, optionName, QUESTION_FLAGS } from "../bench/flags.ts";
import { deal, type GridPoint, gridOf, variantsOf } from "../bench/grid.ts";
import { readJobFile } from "../files/job-file.ts";
import { killable } from "../interruption.ts";
import { withExample } from "../options.ts";
import { asJson, print } from "../output.ts";

type PlanFlags = GridFlags & { job?: string };
type Point = Pick<GridPoint, "counts" | "question">;

export function addPlan(program: Command): void {
  const command = program
    .command("plan")
    .summary("predict rounds, bytes and time")
    .description("Predict what a sort costs without running it, and name the cheapest schedule.")
    .action((flags: PlanFlags) => killable(() => plan(flags)));
  addGridOptions(command, "assume");
  command
    .optionsGroup("Your own rows, in place of made-up ones:")
    .option("--job <file>", "take the parties, the question and other defaults from this job")
    .addOption(
      new Option("--column <name:type>", "declare a column, as in salary:int32; repeatable")
        .argParser(repeated)
        .conflicts(["bits", "payload", "groups", "hiddenKey"]),
    )
    .option("--by <column[:desc]>", "sort key; repeatable", repeated)
    .option("--group-by <column>", "ask in each group of this column; repeatable", repeated);
  withExample(command, "blindsort plan --rows 100000 --parties 2,3 --rtt 40 --bandwidth 100");
}

async function plan(flags: PlanFlags): Promise<void> {
  const points = flags.job === undefined ? gridOf(flags) : await pointsOfJob(flags.job, flags);
  const priced = await Promise.all(
    points.map(async ({ question, counts }) => ({
      own: { ...(await planJob(question, counts)), optimize: question.optimize },
      best: await cheapestPlan(question, counts),
    })),
  );
  if (flags.format === "json")
    return print(asJson(priced.map(({ own, best }) => ({ ...own, cheapest: best.schedule }))));

  const plans = priced.map(({ own }) => own);
  const table = formatTable(
    [...COST_COLUMNS, ["time", ({ seconds }) => `~${formatDuration(seconds)}`], ...optionalColumns(plans, flags)],
    plans,
  );
  const advice = new Map<string, Plan>();
  for (const { best } of priced) {
    const job = `${counted(best.rows, "row")} of ${best.rowBits} bits among ${best.parties} parties`;
    if (best.seconds < (advice.get(job)?.seconds ?? Number.POSITIVE_INFINITY)) advice.set(job, best);
  }
  const lines = [...advice].map(([job, { schedule, seconds, phases }]) => {
    return `The cheapest schedule for ${job} is ${schedule}: ~${formatDuration(seconds)}, ${formatBytes(phases.sort.bytes + (phases.group?.bytes ?? 0))}.\n`;
  });
  return print([table, "\n", ...lines]);
}

/** The job as it is, but for what the options change in its protocol. */
async function pointsOfJob(path: string, flags: PlanFlags): Promise<Point[]> {
  const fixed = (["parties", "bits", "payload", "groups", "hiddenKey", ...QUESTION_FLAGS] as const)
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
      const question: Question = checkQuestion({
        ...withSchedule(job, schedule),
        ...Object.fromEntries(Object.entries(variant).filter(([, value]) => value !== undefined)),
        security: security === "malicious" ? security : undefined,
        ot: ot === "auto" ? undefined : ot,
      });
      return { question, counts: deal(rows, parties) };
    });
  });
}
